/** The genetic search that the published methods share. Internal to the policies. */
@NullMarked
package io.perennial.search;

import org.jspecify.annotations.NullMarked;
