/** The experiments of Mansourkiaie et al., 2017, on a building of nine floors. */
@NullMarked
package io.perennial.daemon.reproduce.mansourkiaie;

import org.jspecify.annotations.NullMarked;
