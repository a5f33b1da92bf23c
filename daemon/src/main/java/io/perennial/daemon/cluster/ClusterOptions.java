package io.perennial.daemon.cluster;

import io.perennial.daemon.security.Tls;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a daemon takes part in a cluster.
 *
 * @param self where the others reach it
 * @param listen where it listens, which differs from that behind address translation
 * @param seeds members to ask for the way in; it may be one of them
 * @param tls with a certificate and the cluster's own authority; absent for plain links
 */
public record ClusterOptions(
    MemberAddress self, MemberAddress listen, List<MemberAddress> seeds, @Nullable Tls tls) {
  public ClusterOptions {
    seeds = List.copyOf(seeds);
  }
}
