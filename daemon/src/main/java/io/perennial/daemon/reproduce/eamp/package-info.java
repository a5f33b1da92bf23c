/** The experiments on bursts and overflow. */
@NullMarked
package io.perennial.daemon.reproduce.eamp;

import org.jspecify.annotations.NullMarked;
