package org.filterchain.cli.completion;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.filterchain.Registry;
import org.filterchain.cli.commands.Providers;
import org.filterchain.cli.help.Item;
import org.filterchain.cli.options.Flag;
import org.filterchain.cli.options.Subcommand;
import org.jspecify.annotations.Nullable;

/** Works out what may follow on a command line, for the scripts of bash and zsh. */
public final class Completion {
  /** What those scripts call the command with, and then with the line up to the cursor. */
  public static final String OPTION = "--complete";

  private final Subcommand command;
  private final Map<String, String> environment;
  private final List<String> pluginPaths = new ArrayList<>();
  private int operands;
  private boolean optionsEnded;
  private @Nullable Flag waiting;

  private Completion(Subcommand command, Map<String, String> environment) {
    this.command = command;
    this.environment = environment;
  }

  public static Offers of(String line, Map<String, String> environment) throws IOException {
    List<String> words = shellWords(line);
    String last = words.get(words.size() - 1);
    if (words.size() <= 2 || (words.size() == 3 && words.get(1).equals("help"))) {
      Offers offers = Offers.words(last);
      for (Subcommand command : Subcommand.values()) {
        offers.add(command.word(), command.summary);
      }
      return last.startsWith("-") ? offers.addAll(List.of("--help", "--version")) : offers;
    }
    Completion completion = new Completion(Subcommand.named(words.get(1)), environment);
    words.subList(2, words.size() - 1).forEach(completion::pass);
    return completion.offersFor(last);
  }

  /** Returns the words without their quotes. The last may be empty, and its quote may be open. */
  private static List<String> shellWords(String line) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    boolean started = false;
    char quote = 0;
    for (int at = 0; at < line.length(); at++) {
      char c = line.charAt(at);
      boolean between = quote == 0 && Character.isWhitespace(c);
      if (between && started) {
        words.add(word.toString());
        word.setLength(0);
      } else if (c == '\\' && quote != '\'' && at + 1 < line.length()) {
        between = line.charAt(++at) == '\n' && !started;
        word.append(line.charAt(at) == '\n' ? "" : line.charAt(at));
      } else if (c == quote || (quote == 0 && "'\"".indexOf(c) >= 0)) {
        quote = quote == 0 ? c : 0;
      } else if (!between) {
        word.append(c);
      }
      started = !between;
    }
    words.add(word.toString());
    return words;
  }

  private void pass(String word) {
    if (waiting != null) {
      passValue(waiting, word);
      waiting = null;
    } else if (!isOption(word)) {
      operands++;
    } else if (word.equals("--")) {
      optionsEnded = true;
    } else {
      String[] parts = word.split("=", 2);
      Flag flag = withValue(parts[0]).orElse(null);
      if (flag != null && parts.length == 2) {
        passValue(flag, parts[1]);
      } else {
        waiting = flag;
      }
    }
  }

  private void passValue(Flag flag, String value) {
    operands += flag == Flag.FILE ? 1 : 0;
    if (flag == Flag.PLUGIN_PATH && Files.exists(Path.of(value))) {
      pluginPaths.add(value);
    }
  }

  private boolean isOption(String word) {
    return !optionsEnded && word.startsWith("-") && word.length() > 1;
  }

  private Optional<Flag> withValue(String name) {
    return command.flags().stream()
        .filter(
            flag ->
                flag.takesValue()
                    && (name.equals(flag.toString()) || name.equals("-" + flag.letter)))
        .findFirst();
  }

  private Offers offersFor(String word) throws IOException {
    if (waiting != null) {
      return valuesOf(waiting, word);
    }
    if (!optionsEnded && word.startsWith("-")) {
      String[] parts = word.split("=", 2);
      Optional<Flag> flag = withValue(parts[0]);
      if (flag.isPresent() && parts.length == 2) {
        return valuesOf(flag.get(), parts[1]);
      }
      Offers offers = Offers.words(word);
      command.flags().forEach(known -> offers.add(known.toString(), known.description));
      return offers;
    }
    if (command.takesChain() && operands == 0) {
      return new ChainCompletion(items()).offersFor(word);
    }
    if (command == Subcommand.DESCRIBE && operands == 0) {
      Offers offers = Offers.words(word);
      items().forEach(item -> offers.add(item.name(), item.declaration().summary()));
      return offers;
    }
    return command.takesChain()
            || command == Subcommand.RENDER
            || (command == Subcommand.RUN && operands == 0)
        ? Offers.files()
        : Offers.words(word);
  }

  private Offers valuesOf(Flag flag, String typed) throws IOException {
    return switch (flag) {
      case FILE, FILES_FROM, OUTPUT, PROPERTIES, PLUGIN_PATH -> Offers.files();
      case RENAME -> new ChainCompletion(items()).offersFor(typed);
      case ENCODING, OUTPUT_ENCODING ->
          Offers.words(typed).addAll(Charset.availableCharsets().keySet());
      case ESCAPE -> Offers.words(typed).addAll(new ChainCompletion(items()).formats());
      case BOM -> Offers.words(typed).addAll(List.of(flag.argument.split("\\|")));
      default -> Offers.words(typed);
    };
  }

  private List<Item> items() throws IOException {
    try (Registry registry = Providers.registry(pluginPaths, environment)) {
      return Item.all(registry);
    }
  }
}
