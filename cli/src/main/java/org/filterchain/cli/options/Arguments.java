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

/** A subcommand's options and operands. */
public final class Arguments {
  public final Subcommand command;
  private final CommandLine line;

  public Arguments(Subcommand command, List<String> words) {
    this.command = command;
    Options options = new Options();
    for (Flag flag : command.flags()) {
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
      throw usage(name + " needs a value");
    } catch (ParseException e) {
      throw new UsageException(String.valueOf(e.getMessage()), e);
    }
  }

  /** The parser would look inside {@code -Dname=value}, whose value may hold anything. */
  private static String[] separateDefinitions(List<String> words) {
    List<String> separated = new ArrayList<>();
    boolean options = true;
    for (String word : words) {
      options &= !word.equals("--");
      boolean definition = options && word.startsWith("-D") && word.length() > 2;
      separated.addAll(definition ? List.of("-D", word.substring(2)) : List.of(word));
    }
    return separated.toArray(new String[0]);
  }

  private UsageException unknown(String written) {
    // What follows an equals sign may be a secret.
    String name = written.replaceFirst("(?s)=.*", "");
    List<String> known = command.flags().stream().map(Flag::toString).toList();
    return new UsageException(
        command.word()
            + " has no option "
            + name
            + "."
            + Pointers.forOption(name, command)
                .map(pointer -> " " + pointer)
                .orElseGet(() -> Suggestions.didYouMean(name, known))
            + " `filterchain "
            + command.word()
            + " --help` shows all.");
  }

  /** Returns an error that ends in the subcommand's synopsis. */
  public UsageException usage(String problem) {
    return new UsageException(
        problem + ": filterchain " + (command.word() + " " + command.operands).strip());
  }

  public boolean has(Flag flag) {
    return line.hasOption(flag.key());
  }

  public List<String> all(Flag flag) {
    String[] values = line.getOptionValues(flag.key());
    return values == null ? List.of() : List.of(values);
  }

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
  public String pipe() {
    if (line.getArgList().isEmpty()) {
      throw usage("a chain, or -f FILE, is missing");
    }
    return line.getArgList().get(0);
  }

  /** Returns the operands after the chain. */
  public List<String> operands(int least, int most) {
    List<String> all = line.getArgList();
    if (command.takesChain() && !has(Flag.FILE)) {
      pipe();
      all = all.subList(1, all.size());
    }
    if (all.size() < least || all.size() > most) {
      throw usage(
          all.size() < least
              ? "an argument is missing"
              : "\"" + all.get(most) + "\" is one argument too many");
    }
    if (all.contains("")) {
      // It would be taken for the working folder, which an unset shell variable must never select.
      throw usage("an argument is empty");
    }
    return all;
  }
}
