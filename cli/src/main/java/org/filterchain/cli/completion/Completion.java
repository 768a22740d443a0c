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
import org.filterchain.cli.commands.Subcommands;
import org.filterchain.cli.help.CatalogEntry;
import org.filterchain.cli.options.Flag;
import org.filterchain.cli.options.Flags;
import org.filterchain.cli.options.Usage;
import org.filterchain.cli.options.ValueType;
import org.filterchain.cli.run.RegistryFactory;
import org.jspecify.annotations.Nullable;

/** Completes the last word of a command line, from the {@link Usage} of its subcommand. */
public final class Completion {
  /** The hidden option that the shells' scripts pass, followed by the line up to the cursor. */
  public static final String OPTION = "--complete";

  private final Usage usage;
  private final Map<String, String> environment;
  private final List<String> pluginPaths = new ArrayList<>();
  private int operands;
  private boolean optionsEnded;

  /** The option whose value comes next. */
  private @Nullable Flag pendingFlag;

  private Completion(Usage usage, Map<String, String> environment) {
    this.usage = usage;
    this.environment = environment;
  }

  public static Candidates of(String line, Map<String, String> environment) throws IOException {
    List<String> words = shellWords(line);
    String last = words.get(words.size() - 1);
    if (words.size() <= 2 || (words.size() == 3 && words.get(1).equals("help"))) {
      Candidates candidates = Candidates.words(last);
      Subcommands.usages().forEach(usage -> candidates.add(usage.name(), usage.summary()));
      return last.startsWith("-") ? candidates.addAll(List.of("--help", "--version")) : candidates;
    }
    Completion completion = new Completion(Subcommands.named(words.get(1)).usage(), environment);
    words.subList(2, words.size() - 1).forEach(completion::accept);
    return completion.candidatesFor(last);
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
        if (line.charAt(at) != '\n') {
          word.append(line.charAt(at));
        }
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

  /** Takes note of a word before the one that is being completed. */
  private void accept(String word) {
    if (pendingFlag != null) {
      acceptValue(pendingFlag, word);
      pendingFlag = null;
    } else if (!isOption(word)) {
      operands++;
    } else if (word.equals("--")) {
      optionsEnded = true;
    } else {
      String[] parts = word.split("=", 2);
      Flag flag = flagWithValue(parts[0]).orElse(null);
      if (flag != null && parts.length == 2) {
        acceptValue(flag, parts[1]);
      } else {
        pendingFlag = flag;
      }
    }
  }

  private void acceptValue(Flag flag, String value) {
    if (flag.key().equals(Flags.FILE.key())) {
      // It replaces the chain, which is the first operand.
      operands++;
    } else if (flag.key().equals(Flags.PLUGIN_PATH.key()) && Files.exists(Path.of(value))) {
      pluginPaths.add(value);
    }
  }

  private boolean isOption(String word) {
    return !optionsEnded && word.startsWith("-") && word.length() > 1;
  }

  private Optional<Flag> flagWithValue(String name) {
    return usage.flags().stream()
        .filter(
            flag ->
                flag.takesValue()
                    && (name.equals(flag.toString()) || name.equals("-" + flag.letter())))
        .findFirst();
  }

  private Candidates candidatesFor(String word) throws IOException {
    if (pendingFlag != null) {
      return valuesOf(pendingFlag.valueType(), pendingFlag.valueName(), word);
    }
    if (!optionsEnded && word.startsWith("-")) {
      String[] parts = word.split("=", 2);
      Optional<Flag> flag = flagWithValue(parts[0]);
      if (flag.isPresent() && parts.length == 2) {
        return valuesOf(flag.get().valueType(), flag.get().valueName(), parts[1]);
      }
      Candidates candidates = Candidates.words(word);
      usage.flags().forEach(known -> candidates.add(known.toString(), known.description()));
      return candidates;
    }
    Usage.Operands declared = usage.operands();
    return valuesOf(operands == 0 ? declared.first() : declared.rest(), declared.synopsis(), word);
  }

  private Candidates valuesOf(ValueType type, String synopsis, String typed) throws IOException {
    Candidates words = Candidates.words(typed);
    return switch (type) {
      case TEXT -> words;
      case PATH -> Candidates.files();
      case CHAIN -> new ChainCompletion(entries()).candidatesFor(typed);
      case ENCODING -> words.addAll(Charset.availableCharsets().keySet());
      case FORMAT -> words.addAll(new ChainCompletion(entries()).formats());
      case CHOICE -> words.addAll(List.of(synopsis.split("\\|")));
      case INSTALLED_NAME -> {
        entries().forEach(entry -> words.add(entry.name(), entry.declaration().summary()));
        yield words;
      }
    };
  }

  private List<CatalogEntry> entries() throws IOException {
    try (Registry registry = RegistryFactory.registry(pluginPaths, environment)) {
      return CatalogEntry.all(registry);
    }
  }
}
