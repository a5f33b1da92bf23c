/**
 * Reruns of the papers' experiments, through the product's own policies. Each paper has a package
 * below this one. All are internal to the daemon.
 */
@NullMarked
package io.perennial.daemon.reproduce;

import org.jspecify.annotations.NullMarked;
