/** Routes that carry one source's stream for as long as possible. */
@NullMarked
package io.perennial.streams;

import org.jspecify.annotations.NullMarked;
