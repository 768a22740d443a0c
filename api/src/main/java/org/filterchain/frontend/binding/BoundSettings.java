package org.filterchain.frontend.binding;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.PatternSyntaxException;
import org.filterchain.encoding.ByteOrderMark;
import org.filterchain.encoding.DecodedFile;
import org.filterchain.frontend.globs.GlobList;
import org.filterchain.frontend.habits.PatternHabits;
import org.filterchain.frontend.tree.Scope;
import org.filterchain.frontend.types.PropertySets;
import org.filterchain.frontend.values.FileValues;
import org.filterchain.frontend.values.ValueFiles;
import org.filterchain.frontend.values.ValueFolders;
import org.filterchain.loading.recipes.Recipe;
import org.filterchain.messages.FailureMessages;
import org.filterchain.messages.FileNames;
import org.filterchain.regex.Regex;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.NestedChain;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.Tokenizer;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;
import org.filterchain.syntax.Remedy;
import org.filterchain.syntax.Value;
import org.filterchain.text.Block;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Settings} of one checked element, which its provider gets.
 *
 * @param configurer has what the whole chain shares
 */
record BoundSettings(
    CheckedElement.Declared checked,
    List<Settings> nested,
    Optional<Tokenizer> tokenizer,
    List<StringFilter> stringFilters,
    NestedChain nestedChain,
    boolean getsSingleLines,
    StageConfigurer configurer,
    Function<String, Optional<StringFilter>> stringFiltersByName)
    implements Settings, Recipe.Caller {
  @Override
  public Declaration declaration() {
    return checked.element().declaration();
  }

  @Override
  public <T> T get(Parameter<T> parameter) {
    return find(parameter)
        .orElseThrow(
            () -> error("\"" + parameter.name() + "\" must be set. " + parameter.summary()));
  }

  @Override
  public <T> Optional<T> find(Parameter<T> parameter) {
    for (Parameter<?> declared : declaration().parameters()) {
      if (declared.name().equals(parameter.name())) {
        return Optional.ofNullable(
            parameter.valueClass().cast(checked.values().get(parameter.name())));
      }
    }
    throw new IllegalArgumentException(
        "it reads \"" + parameter.name() + "\" without declaring it");
  }

  @Override
  public Optional<String> asWritten(Parameter<?> parameter) {
    return Optional.ofNullable(checked.written().get(parameter.name()))
        .map(checked.node().scope()::original)
        .map(Value::toString);
  }

  @Override
  public Map<String, String> properties() {
    Scope scope = checked.node().scope();
    return Map.copyOf(
        propertySet().map(set -> PropertySets.of(scope.node(set))).orElse(scope.properties()));
  }

  @Override
  public Optional<Function<String, @Nullable String>> propertyLookup() {
    return propertySet().isPresent() ? Optional.empty() : checked.node().scope().lookup();
  }

  @Override
  public boolean isLiteral(String name, String value) {
    return !configurer.literalValues().isEmpty()
        && configurer.literalValues().contains(Map.entry(name, value));
  }

  private Optional<Element> propertySet() {
    return checked.node().element().children().stream()
        .filter(
            child ->
                child.is("propertyset") && declaration().has(Declaration.Feature.PROPERTY_SETS))
        .reduce(
            (one, other) -> {
              throw error("it takes one propertyset: nest the others in that");
            });
  }

  @Override
  public Regex regex(Parameter<String> parameter, int flags) {
    boolean isInPipeSyntax = checked.node().isInPipeSyntax();
    for (PatternHabits.Finding finding : PatternHabits.in(get(parameter), isInPipeSyntax)) {
      // A chain in XML may be Ant's, and so has to give Ant's result.
      if (finding.isCertain() && isInPipeSyntax) {
        throw error(parameter, finding.problem());
      }
      warn(finding.problem());
    }
    try {
      Regex regex = Regex.compile(get(parameter), flags);
      configurer.patterns().add(regex);
      return regex;
    } catch (PatternSyntaxException e) {
      String where = e.getIndex() < 0 ? "" : " near character " + e.getIndex();
      throw error(
          parameter,
          "the pattern is malformed"
              + where
              + ": "
              + e.getDescription()
              + ". A backslash makes a special character plain.");
    }
  }

  @Override
  public Predicate<String> globs(Parameter<String> parameter) {
    try {
      return GlobList.parse(get(parameter));
    } catch (IllegalArgumentException e) {
      throw error(parameter, FailureMessages.describe(e));
    }
  }

  @Override
  public Block read(Parameter<Path> parameter) {
    try {
      byte[] bytes = Files.readAllBytes(withinLimit(parameter));
      if (ByteOrderMark.detect(bytes, bytes.length) == null) {
        return Block.wrap(bytes, 0, bytes.length);
      }
      DecodedFile decoded = DecodedFile.of(bytes);
      if (!decoded.isValid()) {
        throw new CharacterCodingException();
      }
      return Block.of(decoded.text());
    } catch (IOException e) {
      throw error(parameter, "the file cannot be read: " + FailureMessages.describe(e), e);
    }
  }

  @Override
  public Map<String, String> readProperties(Parameter<Path> parameter) {
    try {
      FileValues values =
          ValueFiles.read(
              withinLimit(parameter),
              configurer.options().valueEncoding(),
              configurer.catalog(),
              configurer.options().warnings());
      ValueFolders.filesOf(get(parameter)).forEach(checked.node().scope()::recordPath);
      configurer.literalValues().addAll(values.literal());
      return values.all();
    } catch (IOException e) {
      throw error(parameter, "the file cannot be read: " + FailureMessages.describe(e), e);
    }
  }

  private Path withinLimit(Parameter<Path> parameter) throws IOException {
    Path file = get(parameter);
    FileNames.checkWorkingFolder(file);
    if (Files.size(file) > configurer.options().maxBuffer()) {
      throw new ChainException(
          error(parameter, "the file cannot be read: it is larger than the buffer limit")
              .problem()
              .with(Remedy.RAISE_BUFFER),
          null);
    }
    return file;
  }

  @Override
  public NestedChain chain(List<Element> stages) {
    return configurer.composer().compose(stages, checked, configurer);
  }

  @Override
  public NestedChain expand(Recipe recipe) {
    return configurer.composer().expand(recipe, checked, configurer);
  }

  @Override
  public ClassLoader classLoader() {
    return configurer.classLoaders().loader(checked.node());
  }

  @Override
  public <T> List<T> definedObjects(Class<T> type) {
    List<T> objects = new ArrayList<>();
    for (ResolvedElement.Foreign child : checked.element().objects()) {
      Object object = child.type().configuredBy(child.node()).create();
      if (!type.isInstance(object)) {
        throw new ChainException(
            child.node().element().location(),
            child.node().element().name() + " is no " + type.getName());
      }
      objects.add(type.cast(object));
    }
    return objects;
  }

  @Override
  public void warn(String problem) {
    configurer.options().warnings().accept(checked.node().problem(problem));
  }

  @Override
  public ChainException error(String problem) {
    return checked.node().error(problem);
  }

  @Override
  public ChainException error(Parameter<?> parameter, String problem) {
    return error(parameter, problem, null);
  }

  private ChainException error(Parameter<?> parameter, String problem, @Nullable Throwable cause) {
    return checked
        .node()
        .error(parameter.name(), checked.written().get(parameter.name()), problem, cause);
  }
}
