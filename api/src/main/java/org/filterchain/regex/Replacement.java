package org.filterchain.regex;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.filterchain.regex.automaton.Automaton;
import org.filterchain.regex.automaton.CompiledPattern;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Output;
import org.jspecify.annotations.Nullable;

/**
 * The immutable, checked replacement for a {@link Regex}'s matches.
 *
 * @since 0.1.0
 */
public final class Replacement {
  /** How much has to be known about each match. */
  final Automaton.Detail detail;

  /** Whether the automaton finds that exactly as the JDK does. */
  final boolean exact;

  private final List<Part> parts = new ArrayList<>();

  /** A literal, and then an optional reference to a group. Without one, the number is -1. */
  private record Part(Block literal, int group, @Nullable String name) {}

  Replacement(String template, Pattern pattern, @Nullable CompiledPattern compiled) {
    String java = toJavaSyntax(template);
    StringBuilder literal = new StringBuilder();
    for (int at = 0; at < java.length(); ) {
      char c = java.charAt(at++);
      if (c == '$') {
        at = addGroup(Block.of(literal.toString()), java, at, pattern);
        literal.setLength(0);
      } else if (c != '\\') {
        literal.append(c);
      } else if (at < java.length()) {
        literal.append(java.charAt(at++));
      } else {
        throw new IllegalArgumentException("it ends in a backslash: write \\\\\\\\ for one");
      }
    }
    parts.add(new Part(Block.of(literal.toString()), -1, null));
    boolean usesGroups = false;
    boolean allExact = compiled != null && compiled.isExact();
    for (int i = 0; i < parts.size() && compiled != null; i++) {
      Part part = parts.get(i);
      int group = part.name() == null ? part.group() : compiled.groupNumber(part.name());
      parts.set(i, new Part(part.literal(), group, part.name()));
      usesGroups |= group > 0;
      allExact &= group <= 0 || compiled.capturesExactly(group);
    }
    this.detail = usesGroups ? Automaton.Detail.GROUPS : Automaton.Detail.BOUNDS;
    this.exact = allExact;
  }

  /**
   * A replacement in Ant is unescaped twice: by Ant's rules, and then by the JDK's. Builds rely on
   * it.
   */
  private static String toJavaSyntax(String template) {
    StringBuilder java = new StringBuilder();
    for (int at = 0; at < template.length(); ) {
      char c = template.charAt(at++);
      if (c == '\\' && at < template.length()) {
        char escaped = template.charAt(at++);
        java.append(isDigit(escaped) ? "$" : "").append(escaped);
      } else {
        java.append(c == '$' ? "\\" : "").append(c);
      }
    }
    return java.toString();
  }

  /** Adds the group whose reference starts at {@code from}, and returns the reference's end. */
  private int addGroup(Block literal, String java, int from, Pattern pattern) {
    int close = java.indexOf('}', from);
    if (java.startsWith("{", from) && close > 0) {
      String name = java.substring(from + 1, close);
      requireNamedGroup(name, pattern);
      parts.add(new Part(literal, -1, name));
      return close + 1;
    }
    if (from == java.length() || !isDigit(java.charAt(from))) {
      throw new IllegalArgumentException("\\$ starts a group reference: write $ for a dollar");
    }
    int groups = pattern.matcher("").groupCount();
    int group = java.charAt(from) - '0';
    if (group > groups) {
      throw new IllegalArgumentException(
          "there is no group " + group + ": the pattern has " + groups);
    }
    // Further digits belong to the number for as long as it names a group.
    int at = from + 1;
    while (at < java.length()
        && isDigit(java.charAt(at))
        && group * 10 + java.charAt(at) - '0' <= groups) {
      group = group * 10 + java.charAt(at++) - '0';
    }
    parts.add(new Part(literal, group, null));
    return at;
  }

  /** Java 17 reveals a pattern's group names only to a matcher that has matched. */
  private static void requireNamedGroup(String name, Pattern pattern) {
    Matcher matched = Pattern.compile("|" + pattern.pattern(), pattern.flags()).matcher("");
    try {
      if (matched.lookingAt()) {
        matched.start(name);
      }
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("the pattern has no group named \"" + name + "\"", e);
    }
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  void write(MatchOffsets match, Block text, Output out) throws FilterException {
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      out.write(part.literal());
      int start =
          part.name() != null || part.group() >= 0 ? match.start(part.group(), part.name()) : -1;
      if (start >= 0) {
        out.write(text, start, Math.max(start, match.end(part.group(), part.name())));
      }
    }
  }
}
