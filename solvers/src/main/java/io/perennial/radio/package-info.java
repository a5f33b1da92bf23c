/** The physics of a power-controlled radio: powers for a shared slot, and bit error rates. */
@NullMarked
package io.perennial.radio;

import org.jspecify.annotations.NullMarked;
