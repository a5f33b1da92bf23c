package io.perennial.daemon.listing;

import io.perennial.daemon.site.SiteFile;
import java.nio.file.Path;

/** The file that a site was read from, and what it said then. */
public record Origin(Path file, SiteFile content) {}
