package org.filterchain.maven.placeholders;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.PluginParameterExpressionEvaluator;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluationException;
import org.filterchain.Chain;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the name in a placeholder as Maven's resource filtering does. From the highest
 * precedence down, the sources are user properties ({@code -D}), system properties, the project's
 * properties, the filter files (the POM's {@code <filters>}), and the project model. Thread-safe
 * once the filter files are added.
 */
public final class ExpressionResolver {
  private static final Pattern REFERENCE = Pattern.compile("\\$\\{([^}]*)}");
  private static final int MAX_DEPTH = 100;
  private static final int MAX_LENGTH = 16 << 20;

  private final Map<String, String> filterFileValues = new HashMap<>();
  private final Map<String, String> mavenProperties = new HashMap<>();

  /** Caches the results of {@link #expand}. */
  private final Map<String, String> expanded = new HashMap<>();

  /** The names that are being expanded, outermost first. */
  private final List<String> expansionStack = new ArrayList<>();

  private final PluginParameterExpressionEvaluator evaluator;
  private final DelimiterScanner scanner;

  public ExpressionResolver(
      MavenProject project,
      MavenSession session,
      MojoExecution execution,
      DelimiterScanner scanner) {
    this.evaluator = new PluginParameterExpressionEvaluator(session, execution);
    this.scanner = scanner.withoutEscape();
    mavenProperties.put(
        "maven.build.timestamp",
        session.getStartTime().toInstant().truncatedTo(ChronoUnit.SECONDS).toString());
    mavenProperties.put("project.baseUri", project.getBasedir().toURI().toString());
    for (Properties source :
        List.of(
            project.getProperties(), session.getSystemProperties(), session.getUserProperties())) {
      source
          .stringPropertyNames()
          .forEach(name -> mavenProperties.put(name, source.getProperty(name)));
    }
  }

  /**
   * Reads a filter file. Maven's properties outrank its values, except within the file: there
   * {@code ${name}} prefers a value from this file or an earlier one.
   *
   * @param reader a builder that is used only to read the file; the properties that it already has
   *     are not added
   */
  public void addFilterFile(Chain.Builder reader, Path file) {
    Map<String, String> before = reader.properties();
    Map<String, String> values = new HashMap<>(reader.propertiesFrom(file).properties());
    values.entrySet().removeAll(before.entrySet());
    filterFileValues.putAll(values);
    values.keySet().forEach(name -> resolveInFilterFiles(name, new HashSet<>()));
  }

  /**
   * Resolves references between filter file values. A cycle is left unresolved, so that {@link
   * #expand} rejects it only if it is used.
   */
  private String resolveInFilterFiles(String name, Set<String> inProgress) {
    inProgress.add(name);
    StringBuilder result = new StringBuilder();
    Matcher reference = REFERENCE.matcher(requireNonNull(filterFileValues.get(name)));
    while (inProgress.size() < MAX_DEPTH && reference.find()) {
      String inner = reference.group(1);
      String value =
          filterFileValues.containsKey(inner) && !inProgress.contains(inner)
              ? resolveInFilterFiles(inner, inProgress)
              : null;
      if (value != null
          && inProgress.stream().noneMatch(outer -> value.contains("${" + outer + "}"))) {
        reference.appendReplacement(result, Matcher.quoteReplacement(value));
        checkLength(result, name);
      }
    }
    inProgress.remove(name);
    String resolved = reference.appendTail(result).toString();
    filterFileValues.put(name, resolved);
    return resolved;
  }

  /**
   * Returns all values but those of the model, which cannot be listed. Placeholders that remain in
   * them are not yet expanded.
   */
  public Map<String, String> properties() {
    Map<String, String> all = new HashMap<>(filterFileValues);
    all.putAll(mavenProperties);
    return all;
  }

  /** Returns the value of a name in the project's model, its settings or its session. */
  public synchronized @Nullable String modelValue(String name) {
    if (!name.matches("[A-Za-z][\\w.\\[\\]()-]*")) {
      return null;
    }
    if (name.equals("localRepository")) {
      return modelValue("settings.localRepository");
    }
    boolean hasRoot = name.matches("(project|pom|settings|session)\\..+|basedir");
    try {
      Object value = evaluator.evaluate("${" + (hasRoot ? name : "project." + name) + "}");
      return value == null ? null : value.toString();
    } catch (ExpressionEvaluationException e) {
      return null;
    }
  }

  /**
   * Returns a name's value with the placeholders in it expanded recursively, or null if it has no
   * value.
   *
   * @throws IllegalArgumentException if values refer to each other in a cycle, or the result gets
   *     too long
   */
  synchronized @Nullable String expand(String name, Map<String, String> properties)
      throws IOException {
    String value = properties.containsKey(name) ? properties.get(name) : modelValue(name);
    if (value == null || expanded.containsKey(name)) {
      return expanded.get(name);
    }
    if (expansionStack.contains(name) || expansionStack.size() == MAX_DEPTH) {
      throw new IllegalArgumentException(
          "these values use each other: " + String.join(" -> ", expansionStack) + " -> " + name);
    }
    expansionStack.add(name);
    try {
      expanded.put(name, expandText(value, properties));
      return expanded.get(name);
    } finally {
      expansionStack.remove(name);
    }
  }

  /** Marks a value as literal, so that placeholders in it are not expanded. */
  synchronized void markLiteral(String name, String value) {
    expanded.put(name, value);
  }

  private String expandText(String value, Map<String, String> properties) throws IOException {
    StringBuilder result = new StringBuilder();
    scanner.scan(
        value,
        new DelimiterScanner.Handler() {
          @Override
          public void text(int from, int to) {
            result.append(value, from, to);
          }

          @Override
          public boolean placeholder(String name, int from, int to) throws IOException {
            String inner = expand(name, properties);
            checkLength(result.append(requireNonNullElse(inner, "")), expansionStack.get(0));
            return inner != null;
          }
        });
    return result.toString();
  }

  private static void checkLength(StringBuilder value, String name) {
    if (value.length() > MAX_LENGTH) {
      throw new IllegalArgumentException("the value of " + name + " grows without end");
    }
  }
}
