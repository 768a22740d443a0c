package org.filterchain.frontend.binding;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.filterchain.frontend.tree.Node;
import org.filterchain.frontend.tree.Scope;
import org.filterchain.frontend.types.TypeDefs;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;

/** The first step: expands properties, follows references, and lays nested chains out in a row. */
final class ChainFlattener {
  /** Each stage pulls from the one before, so their number is the depth of a call stack. */
  private static final int MAX_STAGES = 500;

  private final List<FlatStage> stages = new ArrayList<>();
  private Map<String, Node> typedefs = Map.of();

  /** A stage's element, with the definitions that hold where it stands. */
  record FlatStage(Node node, Map<String, Node> typedefs) {}

  private ChainFlattener() {}

  static List<FlatStage> flatten(List<Binder.ScopedElement> parts) {
    ChainFlattener outline = new ChainFlattener();
    for (Binder.ScopedElement part : parts) {
      part.scope().register(part.element());
      if (TypeDefs.isDefinition(part.element())) {
        outline.define(part.scope().node(part.element()));
      }
    }
    for (Binder.ScopedElement part : parts) {
      if (part.isStage()) {
        outline.add(part.element(), part.scope());
      }
    }
    return outline.stages;
  }

  /** Lays out the chain that an element nests, with the definitions that hold around it. */
  static List<FlatStage> flatten(List<Element> nested, Scope scope, Map<String, Node> typedefs) {
    ChainFlattener outline = new ChainFlattener();
    outline.typedefs = typedefs;
    nested.forEach(element -> outline.add(element, scope));
    return outline.stages;
  }

  private void define(Node typedef) {
    typedef.scope().trust().checkLoading(typedef.element());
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
    chain.allowAnyChildren("", false);
    for (Element child : chain.element().children()) {
      add(child, chain.scope());
    }
    return chain;
  }
}
