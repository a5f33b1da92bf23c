/** The experiments on activity levels. */
@NullMarked
package io.perennial.daemon.reproduce.guimaraes;

import org.jspecify.annotations.NullMarked;
