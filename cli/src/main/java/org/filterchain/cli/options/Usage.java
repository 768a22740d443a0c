package org.filterchain.cli.options;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What one subcommand accepts, and what help says about it.
 *
 * @param details a paragraph for the subcommand's own help; may be empty
 * @param example a command line, without {@code filterchain}
 * @param groups the options, in the order of the help: those that matter most come first
 * @param hints for options that it lacks but that users try, a sentence on what to do instead
 */
public record Usage(
    String name,
    String summary,
    String details,
    Operands operands,
    String example,
    List<FlagGroup> groups,
    Map<String, String> hints) {

  /**
   * The arguments that are not options.
   *
   * @param synopsis as in a man page, with {@code [OPTIONAL]} and {@code REPEATED...} operands. It
   *     also decides how many are accepted
   * @param first what the first operand is
   * @param rest what all others are
   */
  public record Operands(String synopsis, ValueType first, ValueType rest) {
    /** Returns the fewest operands that are accepted after any chain. */
    int min() {
      int required = 0;
      for (String word : afterChain()) {
        if (!word.startsWith("[")) {
          required++;
        }
      }
      return required;
    }

    /** Returns the most operands that are accepted after any chain. */
    int max() {
      return synopsis.contains("...") ? Integer.MAX_VALUE : afterChain().size();
    }

    private List<String> afterChain() {
      List<String> words = synopsis.isEmpty() ? List.of() : List.of(synopsis.split(" ", -1));
      return first == ValueType.CHAIN ? words.subList(1, words.size()) : words;
    }
  }

  /** Returns the usage of a subcommand that has no operands yet, and only the general options. */
  public static Usage of(String name, String summary) {
    Operands none = new Operands("", ValueType.TEXT, ValueType.TEXT);
    return new Usage(name, summary, "", none, name, List.of(Flags.GENERAL_OPTIONS), Map.of());
  }

  public Usage withOperands(String synopsis, ValueType first, ValueType rest) {
    return new Usage(
        name, summary, details, new Operands(synopsis, first, rest), example, groups, hints);
  }

  /** Declares a chain as the first operand, which {@code -f} may replace, and then some paths. */
  public Usage withChainAnd(String paths) {
    return withOperands("CHAIN " + paths, ValueType.CHAIN, ValueType.PATH);
  }

  public Usage withDetails(String paragraph) {
    return new Usage(name, summary, paragraph, operands, example, groups, hints);
  }

  public Usage withExample(String arguments) {
    return new Usage(name, summary, details, operands, name + " " + arguments, groups, hints);
  }

  public Usage withOptions(FlagGroup... own) {
    List<FlagGroup> all = new ArrayList<>(List.of(own));
    all.add(Flags.GENERAL_OPTIONS);
    return new Usage(name, summary, details, operands, example, all, hints);
  }

  public Usage withHint(String option, String sentence) {
    Map<String, String> all = new HashMap<>(hints);
    all.put(option, sentence);
    return new Usage(name, summary, details, operands, example, groups, all);
  }

  /** Returns the name and the operands. */
  public String synopsis() {
    return (name + " " + operands.synopsis()).strip();
  }

  public boolean takesChain() {
    return operands.first() == ValueType.CHAIN;
  }

  public List<Flag> flags() {
    List<Flag> flags = new ArrayList<>();
    for (FlagGroup group : groups) {
      flags.addAll(group.flags());
    }
    return flags;
  }

  public boolean takes(Flag flag) {
    return flags().stream().anyMatch(own -> own.key().equals(flag.key()));
  }
}
