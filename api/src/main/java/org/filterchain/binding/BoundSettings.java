package org.filterchain.binding;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.PatternSyntaxException;
import org.filterchain.encoding.ByteOrderMark;
import org.filterchain.names.Causes;
import org.filterchain.regex.Regex;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.Tokenizer;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;
import org.filterchain.syntax.Value;
import org.filterchain.text.Block;
import org.filterchain.types.Literals;
import org.filterchain.types.Node;
import org.filterchain.types.PropertyFiles;
import org.filterchain.types.PropertySets;
import org.jspecify.annotations.Nullable;

/** The settings of one element. All values are converted, and so checked, when it is created. */
final class BoundSettings implements Settings {
  private final Binder binder;
  private final Node node;
  private final Declaration declaration;
  private final Arguments arguments;
  private final Map<String, Object> converted = new HashMap<>();
  private final List<Settings> nested = new ArrayList<>();
  private final List<StringFilter> stringFilters = new ArrayList<>();
  private @Nullable Tokenizer tokenizer;

  BoundSettings(Binder binder, Node node, Declaration declaration) {
    this.binder = binder;
    this.node = node;
    this.declaration = declaration;
    this.arguments = new Arguments(node, declaration);
    if (declaration.has(Declaration.Feature.RUNS_CODE)) {
      binder.requireTrust(node, "running code");
    }
    if (declaration.has(Declaration.Feature.CLASS_PATH)) {
      binder.refuseUntrustedClassPath(node);
    }
    for (Parameter<?> parameter : declaration.parameters()) {
      convert(parameter);
    }
    for (Element child : arguments.nested) {
      Declaration shape = requireNonNull(Arguments.nestedDeclaration(declaration, child.name()));
      nested.add(new BoundSettings(binder, node.scope().node(child), shape));
    }
    if (declaration.has(Declaration.Feature.TOKEN_PARTS)) {
      arguments.others.forEach(this::addTokenPart);
    }
    binder.note(declaration, arguments.values);
  }

  private void addTokenPart(Element child) {
    Candidate part = binder.candidate(node.scope().node(child), "tokenizer or string filter");
    Optional<Tokenizer> splitting = part.tokenizer();
    if (splitting.isEmpty()) {
      stringFilters.add(
          part.stringFilter()
              .orElseThrow(
                  () ->
                      part.error(
                          "it cannot stand in "
                              + declaration.name()
                              + ": put it directly in the chain")));
    } else if (tokenizer == null) {
      tokenizer = splitting.get();
    } else {
      throw part.error(declaration.name() + " has a tokenizer already: remove one");
    }
  }

  private void convert(Parameter<?> parameter) {
    Value value =
        arguments.values.computeIfAbsent(parameter.name(), name -> binder.defaultOf(parameter));
    String text = value != null ? value.text() : parameter.defaultValue().orElse(null);
    if (text == null) {
      return;
    }
    if (parameter.type() == Parameter.Type.FILE) {
      binder.requireTrust(node, "reading a file");
    }
    if (value != null) {
      binder.check(node, parameter, value);
    }
    try {
      converted.put(
          parameter.name(),
          switch (parameter.type()) {
            case TEXT -> text;
            case ESCAPED_TEXT -> Literals.unescape(text);
            case NUMBER -> Literals.number(text);
            case FLAG -> Literals.flag(text);
            case CHOICE ->
                parameter.valueClass()
                    .getEnumConstants()[Literals.choice(text, parameter.choices())];
            case FILE -> node.scope().resolve(text);
          });
    } catch (IllegalArgumentException e) {
      throw error(
          parameter, e instanceof InvalidPathException ? "that is no path" : Causes.describe(e));
    }
  }

  @Override
  public Declaration declaration() {
    return declaration;
  }

  @Override
  public <T> T get(Parameter<T> parameter) {
    Optional<T> value = find(parameter);
    if (value.isEmpty()) {
      throw error("\"" + parameter.name() + "\" must be set. " + parameter.summary());
    }
    return value.get();
  }

  @Override
  public <T> Optional<T> find(Parameter<T> parameter) {
    for (Parameter<?> declared : declaration.parameters()) {
      if (declared.name().equals(parameter.name())) {
        return Optional.ofNullable(parameter.valueClass().cast(converted.get(parameter.name())));
      }
    }
    throw new IllegalArgumentException(
        "it reads \"" + parameter.name() + "\" without declaring it");
  }

  @Override
  public List<Settings> nested() {
    return List.copyOf(nested);
  }

  @Override
  public Map<String, String> properties() {
    if (!declaration.has(Declaration.Feature.PROPERTY_SETS) || arguments.others.isEmpty()) {
      return Map.copyOf(node.scope().properties());
    }
    if (arguments.others.size() > 1) {
      throw error("it takes one propertyset: nest the others in that");
    }
    return Map.copyOf(PropertySets.of(node.scope().node(arguments.others.get(0))));
  }

  @Override
  public Regex regex(Parameter<String> parameter, int flags) {
    try {
      return Regex.compile(get(parameter), flags);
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
  public Block read(Parameter<Path> parameter) {
    try {
      byte[] bytes = Files.readAllBytes(withinLimit(parameter));
      String marked = ByteOrderMark.decodeMarked(bytes);
      return marked == null ? Block.wrap(bytes, 0, bytes.length) : Block.of(marked);
    } catch (IOException e) {
      throw unreadable(parameter, e);
    }
  }

  @Override
  public Map<String, String> readProperties(Parameter<Path> parameter) {
    try {
      return PropertyFiles.read(withinLimit(parameter));
    } catch (IOException e) {
      throw unreadable(parameter, e);
    }
  }

  private Path withinLimit(Parameter<Path> parameter) throws IOException {
    Path file = get(parameter);
    if (Files.size(file) > binder.limits().maxBuffer()) {
      throw new IOException("it is larger than the buffer limit: raise --max-buffer");
    }
    return file;
  }

  private ChainException unreadable(Parameter<Path> parameter, IOException e) {
    return node.error(
        parameter.name(),
        arguments.values.get(parameter.name()),
        "the file cannot be read: " + Causes.describe(e),
        e);
  }

  @Override
  public Optional<Tokenizer> tokenizer() {
    return Optional.ofNullable(tokenizer);
  }

  @Override
  public List<StringFilter> stringFilters() {
    return List.copyOf(stringFilters);
  }

  @Override
  public ClassLoader classLoader() {
    return binder.classLoader(node);
  }

  @Override
  public <T> List<T> definedObjects(Class<T> type) {
    List<T> objects = new ArrayList<>();
    for (Element child : arguments.others) {
      Object object = binder.definedObject(node, child);
      if (!type.isInstance(object)) {
        throw new ChainException(child.location(), child.name() + " is no " + type.getName());
      }
      objects.add(type.cast(object));
    }
    return objects;
  }

  @Override
  public ChainException error(String problem) {
    return node.error(problem);
  }

  @Override
  public ChainException error(Parameter<?> parameter, String problem) {
    return node.error(parameter.name(), arguments.values.get(parameter.name()), problem, null);
  }
}
