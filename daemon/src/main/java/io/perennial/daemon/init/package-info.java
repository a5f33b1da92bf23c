/** A first site file, made from what a user already has. */
@NullMarked
package io.perennial.daemon.init;

import org.jspecify.annotations.NullMarked;
