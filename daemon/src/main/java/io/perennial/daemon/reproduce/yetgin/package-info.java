/** The rerun of Yetgin et al., 2015: streams under interference. */
@NullMarked
package io.perennial.daemon.reproduce.yetgin;

import org.jspecify.annotations.NullMarked;
