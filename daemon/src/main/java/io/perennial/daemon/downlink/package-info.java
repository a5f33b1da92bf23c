/** Asks LoRaWAN nodes, through their network server, to report less often as batteries run low. */
@NullMarked
package io.perennial.daemon.downlink;

import org.jspecify.annotations.NullMarked;
