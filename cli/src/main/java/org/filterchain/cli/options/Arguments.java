package org.filterchain.cli.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.MissingArgumentException;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;
import org.filterchain.messages.Suggestions;

/** The parsed options and operands of a subcommand. */
public final class Arguments {
  private final Usage usage;
  private final CommandLine line;

  public Arguments(Usage usage, List<String> words) {
    this.usage = usage;
    Options options = new Options();
    for (Flag flag : usage.flags()) {
      options.addOption(flag.toOption());
    }
    try {
      line =
          DefaultParser.builder()
              .setAllowPartialMatching(false)
              .setStripLeadingAndTrailingQuotes(false)
              .get()
              .parse(options, separateDefinitions(words));
    } catch (UnrecognizedOptionException e) {
      throw unknown(e.getOption());
    } catch (MissingArgumentException e) {
      String name =
          e.getOption().getOpt() != null
              ? "-" + e.getOption().getOpt()
              : "--" + e.getOption().getLongOpt();
      throw usageError(name + " needs a value");
    } catch (ParseException e) {
      throw new UsageException(String.valueOf(e.getMessage()), e);
    }
  }

  /** Splits {@code -Dname=value} in two, so that the parser does not interpret the value. */
  private static String[] separateDefinitions(List<String> words) {
    List<String> separated = new ArrayList<>();
    boolean options = true;
    for (String word : words) {
      options &= !word.equals("--");
      if (options && word.startsWith("-D") && word.length() > 2) {
        separated.add("-D");
        separated.add(word.substring(2));
      } else {
        separated.add(word);
      }
    }
    return separated.toArray(new String[0]);
  }

  private UsageException unknown(String written) {
    // What follows an equals sign may be a secret.
    String name = written.replaceFirst("(?s)=.*", "");
    List<String> known = usage.flags().stream().map(Flag::toString).toList();
    return new UsageException(
        usage.name()
            + " has no option "
            + name
            + "."
            + OtherToolHints.forOption(name, usage)
                .map(hint -> " " + hint)
                .orElseGet(() -> Suggestions.didYouMean(name, known))
            + " `filterchain "
            + usage.name()
            + " --help` shows all.");
  }

  /** Returns an error that ends in the subcommand's synopsis. */
  public UsageException usageError(String problem) {
    return new UsageException(problem + ": filterchain " + usage.synopsis());
  }

  public boolean has(Flag flag) {
    return line.hasOption(flag.key());
  }

  public List<String> all(Flag flag) {
    String[] values = line.getOptionValues(flag.key());
    return values == null ? List.of() : List.of(values);
  }

  /** Returns the value of an option that may be given only once. */
  public Optional<String> one(Flag flag) {
    List<String> values = all(flag);
    if (values.size() > 1) {
      throw new UsageException(flag + " is given twice: remove one");
    }
    return values.isEmpty() ? Optional.empty() : Optional.of(values.get(0));
  }

  /** Returns an option's value, converted by a parser that throws IllegalArgumentException. */
  public <T> Optional<T> parse(Flag flag, Function<String, T> parser) {
    try {
      return one(flag).map(parser);
    } catch (IllegalArgumentException e) {
      throw new UsageException(flag + " " + one(flag).orElse("") + ": " + e.getMessage(), e);
    }
  }

  /** Returns the chain in pipe syntax, for a subcommand that has one and no {@code -f}. */
  public String chainOperand() {
    if (line.getArgList().isEmpty()) {
      throw usageError("a chain, or -f FILE, is missing");
    }
    return line.getArgList().get(0);
  }

  /** Returns the operands without the chain, or throws if the synopsis does not allow them. */
  public List<String> operands() {
    int min = usage.operands().min();
    int max = usage.operands().max();
    List<String> all = line.getArgList();
    if (usage.takesChain() && !has(Flags.FILE)) {
      chainOperand();
      all = all.subList(1, all.size());
    }
    if (all.size() < min || all.size() > max) {
      throw usageError(
          all.size() < min
              ? "an argument is missing"
              : "\"" + all.get(max) + "\" is one argument too many");
    }
    if (all.contains("")) {
      // It would be taken for the working folder, which an unset shell variable must never select.
      throw usageError("an argument is empty");
    }
    return all;
  }
}
