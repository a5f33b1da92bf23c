package io.perennial.daemon.cluster;

import com.typesafe.config.Config;
import io.perennial.control.Settings;
import io.perennial.model.Labels;
import java.util.List;
import org.apache.pekko.cluster.ConfigValidation;
import org.apache.pekko.cluster.JoinConfigCompatChecker;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Lets a daemon join only the cluster that its store named, and so none on another database. Its
 * settings must be the members' too, or a site that was advised would be steered once it moved.
 */
final class SameCluster extends JoinConfigCompatChecker {
  static final String KEY = "perennial.cluster-id";

  /** What all members must have under {@link #KEY}. */
  static String identity(String cluster, Settings settings) {
    return "%s clock=%s advise=%s"
        .formatted(cluster, Labels.of(settings.clockMode()), settings.advise());
  }

  @Override
  public Seq<String> requiredKeys() {
    return CollectionConverters.asScala(List.of(KEY)).toList();
  }

  @Override
  public ConfigValidation check(Config theirs, Config ours) {
    return JoinConfigCompatChecker.fullMatch(requiredKeys(), theirs, ours);
  }
}
