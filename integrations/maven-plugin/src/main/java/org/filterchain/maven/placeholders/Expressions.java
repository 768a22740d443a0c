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

/** The values that Maven's filtering knows. Thread-safe once its filters are added. */
public final class Expressions {

  private static final Pattern REFERENCE = Pattern.compile("\\$\\{([^}]*)}");
  private static final int MAX_DEPTH = 100;
  private static final int MAX_LENGTH = 16 << 20;

  private final Map<String, String> fromFilters = new HashMap<>();
  private final Map<String, String> fromMaven = new HashMap<>();
  private final Map<String, String> expanded = new HashMap<>();
  private final List<String> open = new ArrayList<>();
  private final PluginParameterExpressionEvaluator evaluator;
  private final Delimiters syntax;

  public Expressions(
      MavenProject project, MavenSession session, MojoExecution execution, Delimiters syntax) {
    this.evaluator = new PluginParameterExpressionEvaluator(session, execution);
    this.syntax = syntax.inValues();
    fromMaven.put(
        "maven.build.timestamp",
        session.getStartTime().toInstant().truncatedTo(ChronoUnit.SECONDS).toString());
    fromMaven.put("project.baseUri", project.getBasedir().toURI().toString());
    for (Properties source :
        List.of(
            project.getProperties(), session.getSystemProperties(), session.getUserProperties())) {
      source.stringPropertyNames().forEach(name -> fromMaven.put(name, source.getProperty(name)));
    }
  }

  /**
   * Adds one of the POM's filters, whose values all others outrank. Within it, though, a reference
   * means first of all a value of this filter or of an earlier one.
   */
  public void addFilter(Chain.Builder empty, Path file) {
    Map<String, String> before = empty.properties();
    Map<String, String> values = new HashMap<>(empty.propertiesFrom(file).properties());
    values.entrySet().removeAll(before.entrySet());
    fromFilters.putAll(values);
    values.keySet().forEach(name -> resolveInFilters(name, new HashSet<>()));
  }

  /** A cycle is left as it is, for {@link #expand} to refuse if it is used. */
  private String resolveInFilters(String name, Set<String> using) {
    using.add(name);
    StringBuilder result = new StringBuilder();
    Matcher reference = REFERENCE.matcher(requireNonNull(fromFilters.get(name)));
    while (using.size() < MAX_DEPTH && reference.find()) {
      String inner = reference.group(1);
      String value =
          fromFilters.containsKey(inner) && !using.contains(inner)
              ? resolveInFilters(inner, using)
              : null;
      if (value != null && using.stream().noneMatch(user -> value.contains("${" + user + "}"))) {
        reference.appendReplacement(result, Matcher.quoteReplacement(value));
        checkLength(result, name);
      }
    }
    using.remove(name);
    String resolved = reference.appendTail(result).toString();
    fromFilters.put(name, resolved);
    return resolved;
  }

  /** Returns the values that can be listed, as they are written. */
  public Map<String, String> listed() {
    Map<String, String> all = new HashMap<>(fromFilters);
    all.putAll(fromMaven);
    return all;
  }

  /** Returns the value of a name in the project's model, its settings or its session. */
  public synchronized @Nullable String valueOf(String name) {
    if (!name.matches("[A-Za-z][\\w.\\[\\]()-]*")) {
      return null;
    }
    if (name.equals("localRepository")) {
      return valueOf("settings.localRepository");
    }
    boolean rooted = name.matches("(project|pom|settings|session)\\..+|basedir");
    try {
      Object value = evaluator.evaluate("${" + (rooted ? name : "project." + name) + "}");
      return value == null ? null : value.toString();
    } catch (ExpressionEvaluationException e) {
      return null;
    }
  }

  /**
   * Returns a name's value with its own placeholders filled.
   *
   * @throws IllegalArgumentException if values use each other, or grow without end
   */
  synchronized @Nullable String expand(String name, Map<String, String> properties)
      throws IOException {
    String value = properties.containsKey(name) ? properties.get(name) : valueOf(name);
    if (value == null || expanded.containsKey(name)) {
      return expanded.get(name);
    }
    if (open.contains(name) || open.size() == MAX_DEPTH) {
      throw new IllegalArgumentException(
          "these values use each other: " + String.join(" -> ", open) + " -> " + name);
    }
    open.add(name);
    try {
      expanded.put(name, filled(value, properties));
      return expanded.get(name);
    } finally {
      open.remove(name);
    }
  }

  /** Notes a value in which nothing is to be filled. */
  synchronized void keepAsItIs(String name, String value) {
    expanded.put(name, value);
  }

  private String filled(String value, Map<String, String> properties) throws IOException {
    StringBuilder result = new StringBuilder();
    syntax.scan(
        value,
        new Delimiters.Parts() {
          @Override
          public void text(int from, int to) {
            result.append(value, from, to);
          }

          @Override
          public boolean placeholder(String name, int from, int to) throws IOException {
            String inner = expand(name, properties);
            checkLength(result.append(requireNonNullElse(inner, "")), open.get(0));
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
