package org.filterchain.frontend.binding;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.filterchain.engine.BoundStage;
import org.filterchain.frontend.tree.Node;
import org.filterchain.frontend.tree.Scope;
import org.filterchain.frontend.types.TypeDefs;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;

/**
 * The first step: expands properties, follows each {@code refid}, and flattens nested {@code
 * filterchain} elements into one list of stages.
 */
final class ChainFlattener {
  /** Each stage calls the one before it, so too many stages would overflow the stack. */
  private static final int MAX_STAGES = 500;

  private final List<FlatStage> stages = new ArrayList<>();
  private Map<String, Node> typedefs = Map.of();

  /** A stage's element, with the type definitions that are visible at its position. */
  record FlatStage(Node node, Map<String, Node> typedefs) {}

  private ChainFlattener() {}

  static List<FlatStage> flatten(List<Binder.ScopedElement> elements) {
    ChainFlattener flattener = new ChainFlattener();
    for (Binder.ScopedElement scoped : elements) {
      scoped.scope().register(scoped.element());
      if (TypeDefs.isDefinition(scoped.element())) {
        flattener.define(scoped.scope().node(scoped.element()));
      }
    }
    for (Binder.ScopedElement scoped : elements) {
      if (scoped.isStage()) {
        flattener.add(scoped.element(), scoped.scope());
      }
    }
    return flattener.stages;
  }

  /** Flattens the chain inside an element, given the type definitions that are visible there. */
  static List<FlatStage> flatten(List<Element> nested, Scope scope, Map<String, Node> typedefs) {
    ChainFlattener flattener = new ChainFlattener();
    flattener.typedefs = typedefs;
    nested.forEach(element -> flattener.add(element, scope));
    return flattener.stages;
  }

  /** Adds a stage to the length of a chain. A composed stage counts as the stages that it has. */
  static int addLength(int length, BoundStage stage) {
    int sum = length + BoundStage.inlined(List.of(stage)).size();
    if (sum > MAX_STAGES) {
      throw new ChainException(
          stage.element().location(),
          stage.element().name()
              + ": a chain has "
              + MAX_STAGES
              + " stages at most, counting those of its recipes");
    }
    return sum;
  }

  private void define(Node typedef) {
    typedef.trust().checkLoading(typedef.element());
    typedefs = new HashMap<>(typedefs);
    typedefs.put(TypeDefs.check(typedef), typedef);
  }

  private void add(Element element, Scope scope) {
    if (TypeDefs.isDefinition(element)) {
      define(scope.node(element));
    } else if (element.is("filterchain")) {
      scope.nested(element, () -> addChain(scope.node(element)));
    } else if (stages.size() < MAX_STAGES) {
      stages.add(new FlatStage(scope.node(element), typedefs));
    } else {
      throw new ChainException(element.location(), "a chain has " + MAX_STAGES + " stages at most");
    }
  }

  private Node addChain(Node chain) {
    chain.allowAnyChildren("", /* takesText= */ false);
    for (Element child : chain.element().children()) {
      add(child, chain.scope());
    }
    return chain;
  }
}
