package org.filterchain.frontend.types;

import java.util.Locale;
import org.filterchain.frontend.tree.Node;
import org.filterchain.syntax.Element;

/** The {@code typedef} element. */
public final class TypeDefs {
  private TypeDefs() {}

  /** Returns whether an element defines a type. */
  public static boolean isDefinition(Element element) {
    return element.is("typedef") || element.is("componentdef");
  }

  /** Checks the element, and returns the name that it defines, in lower case. */
  public static String check(Node typedef) {
    typedef.allow("name type classname classpath classpathref", "classpath").required("classname");
    // Ant's manual writes "type" for "name".
    return typedef.text("type").orElseGet(() -> typedef.required("name")).toLowerCase(Locale.ROOT);
  }
}
