package org.filterchain;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.filterchain.frontend.trust.Trust;
import org.filterchain.frontend.values.FileValues;
import org.filterchain.frontend.values.ValueFiles;
import org.filterchain.loading.Catalog;
import org.filterchain.syntax.Problem;
import org.jspecify.annotations.Nullable;

/** The properties and default settings that a {@link Chain.Builder} has collected. */
final class ChainValues {
  final Map<String, String> properties = new HashMap<>();

  /** The properties in whose values no placeholder may be expanded. */
  final Set<Map.Entry<String, String>> literal = new HashSet<>();

  /** Values by parameter name, for each element that leaves that parameter unset. */
  final Map<String, String> defaults = new HashMap<>();

  @Nullable Function<String, @Nullable String> lookup;
  @Nullable Charset fileEncoding;
  boolean seesSystemProperties = true;

  void copyFrom(ChainValues other) {
    properties.putAll(other.properties);
    literal.addAll(other.literal);
    defaults.putAll(other.defaults);
    lookup = other.lookup;
    fileEncoding = other.fileEncoding;
    seesSystemProperties = other.seesSystemProperties;
  }

  void addFile(Path file, Catalog catalog, Consumer<Problem> warnings) {
    FileValues values = ValueFiles.readRequired(file, fileEncoding, catalog, warnings);
    literal.addAll(values.literal());
    properties.putAll(values.all());
  }

  /** Returns the properties, on top of the system properties that the chain may see. */
  Map<String, String> visibleTo(Trust trust) {
    Map<String, String> all =
        new HashMap<>(seesSystemProperties ? trust.systemProperties() : Map.of());
    all.putAll(properties);
    return Collections.unmodifiableMap(all);
  }
}
