package org.filterchain.cli.completion;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.filterchain.cli.help.CatalogEntry;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Parameter;
import org.jspecify.annotations.Nullable;

/** Completes the last word of an unfinished chain in pipe syntax. */
record ChainCompletion(List<CatalogEntry> entries) {
  /** A bar, a parenthesis, white space, or a word, whose last quote may be open. */
  private static final Pattern TOKEN =
      Pattern.compile("[|()]|\\s++|(?:'[^']*+'?|\"[^\"]*+\"?|[^\\s|()'\"])++");

  /** The words of the stage that is being written, and the stage that it is nested in. */
  private record Stage(List<String> words, @Nullable Stage parent) {}

  Candidates candidatesFor(String chain) {
    Stage stage = new Stage(new ArrayList<>(), null);
    String typed = "";
    for (Matcher token = TOKEN.matcher(chain); token.find(); ) {
      if (!typed.isEmpty()) {
        stage.words().add(typed);
      }
      typed = "";
      switch (token.group()) {
        case "|" -> stage.words().clear();
        case "(" -> stage = new Stage(new ArrayList<>(), stage);
        case ")" -> stage = requireNonNullElse(stage.parent(), stage);
        default -> typed = token.group().strip();
      }
    }
    return stage.words().isEmpty() ? names(stage.parent(), typed) : arguments(stage, typed);
  }

  private Candidates names(@Nullable Stage parent, String typed) {
    Candidates candidates = Candidates.inChain(typed);
    Optional<Declaration> owner = Optional.ofNullable(parent).flatMap(this::declarationOf);
    owner.ifPresent(
        found -> found.nested().forEach(child -> candidates.add(child.name(), child.summary())));
    boolean inChain =
        parent == null
            || owner.filter(found -> found.has(Declaration.Feature.NESTED_CHAIN)).isPresent();
    if (inChain || owner.filter(found -> found.has(Declaration.Feature.TOKEN_PARTS)).isPresent()) {
      for (CatalogEntry entry : entries) {
        if (entry.is(CatalogEntry.Kind.STRING_FILTER)
            || entry.is(inChain ? CatalogEntry.Kind.FILTER : CatalogEntry.Kind.TOKENIZER)) {
          candidates.add(entry.name(), entry.declaration().summary());
        }
      }
    }
    return candidates;
  }

  private Candidates arguments(Stage stage, String typed) {
    List<Parameter<?>> parameters = parametersOf(stage);
    String[] parts = typed.split("=", 2);
    Candidates candidates = Candidates.inChain(parts[parts.length - 1]);
    if (parts.length == 2) {
      Stream.concat(
              parameters.stream().filter(parameter -> parameter.name().equalsIgnoreCase(parts[0])),
              shortForms(stage)
                  .filter(child -> child.name().equalsIgnoreCase(parts[0]))
                  .map(child -> child.parameters().get(0)))
          .forEach(parameter -> addValues(parameter, candidates));
      return candidates;
    }
    List<Parameter<?>> unset = new ArrayList<>(parameters);
    unset.removeIf(
        parameter ->
            stage.words().stream()
                .anyMatch(
                    word -> word.toLowerCase(Locale.ROOT).startsWith(parameter.name() + "=")));
    long bare =
        stage.words().stream().skip(1).filter(word -> !word.matches("(?s)[\\w-]+=.*")).count();
    unset.removeAll(unset.stream().filter(Parameter::isPositional).limit(bare).toList());
    unset.stream()
        .filter(Parameter::isPositional)
        .limit(1)
        .forEach(next -> addValues(next, candidates));
    unset.forEach(parameter -> candidates.add(parameter.name() + "=", parameter.summary()));
    shortForms(stage).forEach(child -> candidates.add(child.name() + "=", child.summary()));
    return candidates;
  }

  /** Returns the children with one parameter, which can be written as {@code child=value}. */
  private Stream<Declaration> shortForms(Stage stage) {
    return declarationOf(stage).stream()
        .flatMap(found -> found.nested().stream())
        .filter(child -> child.parameters().size() == 1);
  }

  private void addValues(Parameter<?> parameter, Candidates candidates) {
    if (parameter.type() == Parameter.Type.FILE) {
      candidates.addFiles();
    } else {
      candidates.addAll(choicesOf(parameter));
    }
  }

  private List<String> choicesOf(Parameter<?> parameter) {
    return switch (parameter.type()) {
      case FLAG -> List.of("true", "false");
      case FORMAT -> formats();
      default -> parameter.choices();
    };
  }

  List<String> formats() {
    return Stream.concat(
            Stream.of("none", "auto"),
            entries.stream().filter(CatalogEntry::escapes).map(CatalogEntry::name))
        .toList();
  }

  private List<Parameter<?>> parametersOf(Stage stage) {
    return stage.parent() == null
        ? provider(stage.words().get(0)).map(CatalogEntry::parameters).orElse(List.of())
        : declarationOf(stage).map(Declaration::parameters).orElse(List.of());
  }

  private Optional<Declaration> declarationOf(Stage stage) {
    String name = stage.words().isEmpty() ? "" : stage.words().get(0);
    // A parent is looked up by its own name alone, so that deep nesting needs no recursion.
    return Stream.ofNullable(stage.parent())
        .flatMap(parent -> parent.words().stream().limit(1))
        .flatMap(owner -> provider(owner).stream())
        .flatMap(owner -> owner.declaration().nested().stream())
        .filter(child -> child.name().equalsIgnoreCase(name))
        .findFirst()
        .or(() -> provider(name).map(CatalogEntry::declaration));
  }

  private Optional<CatalogEntry> provider(String name) {
    return entries.stream()
        .filter(entry -> !entry.is(CatalogEntry.Kind.FORMAT) && entry.hasName(name))
        .findFirst();
  }
}
