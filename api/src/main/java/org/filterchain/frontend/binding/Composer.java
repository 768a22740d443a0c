package org.filterchain.frontend.binding;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.filterchain.engine.BoundStage;
import org.filterchain.engine.NestedStages;
import org.filterchain.frontend.tree.Node;
import org.filterchain.frontend.tree.Scope;
import org.filterchain.frontend.trust.Trust;
import org.filterchain.loading.recipes.Recipe;
import org.filterchain.messages.FailureMessages;
import org.filterchain.messages.Suggestions;
import org.filterchain.spi.NestedChain;
import org.filterchain.spi.Parameter;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Value;

/**
 * Binds the chains that providers are composed of: the stages of a recipe, or those that a Java
 * provider asks its settings for. They take the same four steps as the chain that uses them. One
 * composer serves one chain, and limits how far that can expand.
 */
final class Composer {
  /** The limits are far above what a person writes, and are reached within a second. */
  private static final int MAX_DEPTH = 150;

  private static final int MAX_STAGES = 5_000;
  private static final long MAX_ARGUMENT_CHARS = 1 << 24;

  private final SettingsChecker checker;

  /** Every stage that has been composed so far. */
  final List<BoundStage> stages = new ArrayList<>();

  /** The recipes that are being expanded, outermost first. */
  private final List<Recipe> openRecipes = new ArrayList<>();

  private int depth;
  private long argumentChars;

  Composer(SettingsChecker checker) {
    this.checker = checker;
  }

  /** Returns a composer for another chain with the same options. */
  Composer fresh() {
    return new Composer(checker);
  }

  /** Configures a stage, one level deeper. Composed and nested chains count towards one depth. */
  <T> T deeper(Node stage, Supplier<T> step) {
    if (depth >= MAX_DEPTH) {
      throw stage.error("filters are composed of others more than " + MAX_DEPTH + " deep");
    }
    depth++;
    try {
      return step.get();
    } finally {
      depth--;
    }
  }

  /** Binds the stages that a Java provider has asked for. They are trusted as its settings are. */
  NestedChain compose(
      List<Element> elements, CheckedElement.Declared caller, StageConfigurer configurer) {
    Node node = caller.node();
    try {
      return bind(
          elements, node.scope().called(node.scope().base(), node.trust()), caller, configurer);
    } catch (ChainException e) {
      // Where in the provider's code the stage was made is of no use to the user.
      String description = BoundStage.redact(e.problem().description(), caller.traits().secrets());
      // A provider that is composed of itself is named once.
      String prefix = node.element().name() + ": ";
      Problem problem =
          node.problem(
              description.startsWith(prefix)
                  ? description.substring(prefix.length())
                  : description);
      throw reworded(e, problem);
    }
  }

  /** Binds a recipe's stages. It was installed, so it is trusted more than its arguments may be. */
  NestedChain expand(Recipe recipe, CheckedElement.Declared caller, StageConfigurer configurer) {
    Node node = caller.node();
    int earlier = openRecipes.stream().map(Recipe::file).toList().indexOf(recipe.file());
    if (earlier >= 0) {
      String circle =
          openRecipes.stream()
              .skip(earlier)
              .map(open -> open.file().fileName() + " uses ")
              .collect(Collectors.joining());
      throw node.error(
          "recipes cannot use each other in a circle: " + circle + recipe.file().fileName());
    }
    openRecipes.add(recipe);
    try {
      return recipe
          .file()
          .open(file -> bind(recipe.stages(), scopeOf(recipe, file, caller), caller, configurer));
    } catch (IOException e) {
      throw node.error(recipe.file() + " cannot be read: " + FailureMessages.describe(e), e);
    } catch (ChainException e) {
      throw openRecipes.size() > 1 ? e : withUse(e, node);
    } finally {
      openRecipes.remove(openRecipes.size() - 1);
    }
  }

  private static ChainException withUse(ChainException inRecipe, Node use) {
    Problem inner = inRecipe.problem();
    if (inner.location().equals(use.element().location())) {
      return inRecipe;
    }
    Problem problem =
        Problem.at(
            inner.location(),
            "in "
                + use.name()
                + ", used at "
                + use.element().location()
                + ": "
                + inner.description());
    return reworded(inRecipe, problem);
  }

  /** Returns a failure with another place and description, and the same remedy. */
  private static ChainException reworded(ChainException failure, Problem problem) {
    return new ChainException(
        failure.problem().remedy().map(problem::with).orElse(problem), failure);
  }

  private Scope scopeOf(Recipe recipe, Path file, CheckedElement.Declared caller) {
    Scope scope = caller.node().scope().called(requireNonNull(file.getParent()), Trust.FULL);
    scope.recordPath(file);
    for (Parameter<?> parameter : recipe.declaration().parameters()) {
      Value value = caller.written().get(parameter.name());
      Scope writtenIn = caller.node().scope();
      if (value == null) {
        // A default may use the parameters before it.
        Element header =
            Element.of("parameter", new Location(recipe.file().toString(), 0, 0))
                .with("default", requireNonNull(recipe.defaults().get(parameter.name())));
        value = requireNonNull(requireKnownNames(header, scope).attributes().get("default"));
        writtenIn = scope;
      }
      argumentChars += value.text().length();
      if (argumentChars > MAX_ARGUMENT_CHARS) {
        throw caller
            .node()
            .error(
                "the arguments of its recipes grow to more than "
                    + MAX_ARGUMENT_CHARS
                    + " characters");
      }
      scope.setArgument(parameter.name(), value, writtenIn);
    }
    recipe.stages().forEach(stage -> requireKnownNames(stage, scope));
    return scope;
  }

  /** Expands an element. Elsewhere an unknown name stays as text, but in a recipe it is a slip. */
  private Element requireKnownNames(Element written, Scope scope) {
    Element element = written.resolve(scope::property);
    Optional<String> unknown =
        Stream.concat(element.values().stream(), element.attributes().values().stream())
            .flatMap(value -> value.unknownProperties().stream())
            .findFirst();
    if (unknown.isPresent()) {
      throw new Node(element, scope)
          .error(
              "${%s} is neither a parameter nor a property.%s Write $${%1$s} for plain text."
                  .formatted(unknown.get(), Suggestions.didYouMean(unknown.get(), scope.names())));
    }
    for (String name : element.text().isBlank() ? Set.<String>of() : scope.names()) {
      if (!scope.properties().containsKey(name) && element.text().contains("${" + name + "}")) {
        checker
            .options()
            .warnings()
            .accept(
                new Node(element, scope)
                    .problem("${" + name + "} is not expanded between the tags: use an attribute"));
      }
    }
    element.children().forEach(child -> requireKnownNames(child, scope));
    return element;
  }

  private NestedChain bind(
      List<Element> elements,
      Scope scope,
      CheckedElement.Declared caller,
      StageConfigurer configurer) {
    List<Binder.ScopedElement> scoped =
        elements.stream()
            .map(element -> new Binder.ScopedElement(element, scope, /* isStage= */ true))
            .toList();
    List<BoundStage> bound = new ArrayList<>();
    for (BoundStage stage : Binder.bind(scoped, caller.element().loaded(), checker, configurer)) {
      bound.add(stage.usedBy(caller.node().element().name(), caller.traits().secrets()));
    }
    stages.addAll(bound);
    if (stages.size() > MAX_STAGES) {
      throw caller.node().error("the chain expands to more than " + MAX_STAGES + " stages");
    }
    return new NestedStages(bound);
  }
}
