/** What each running site consists of: its file as last loaded, and the nodes that joined since. */
@NullMarked
package io.perennial.daemon.listing;

import org.jspecify.annotations.NullMarked;
