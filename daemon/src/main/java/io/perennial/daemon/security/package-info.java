/** Secrets, certificates, and who may use the daemon's ports. */
@NullMarked
package io.perennial.daemon.security;

import org.jspecify.annotations.NullMarked;
