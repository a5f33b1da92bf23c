/** What to take on the next visit: batteries, upgrades, weak points, and what-if. */
@NullMarked
package io.perennial.advice;

import org.jspecify.annotations.NullMarked;
