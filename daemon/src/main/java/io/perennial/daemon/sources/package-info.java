/** Turns the messages of other systems, such as LoRaWAN servers, into reports and events. */
@NullMarked
package io.perennial.daemon.sources;

import org.jspecify.annotations.NullMarked;
