package org.filterchain.frontend.types;

import java.util.Locale;
import org.filterchain.frontend.tree.Node;
import org.filterchain.syntax.Element;

/** Recognizes and validates {@code typedef} and {@code componentdef} elements. */
public final class TypeDefs {
  private TypeDefs() {}

  /** Returns whether an element defines a type. */
  public static boolean isDefinition(Element element) {
    return element.is("typedef") || element.is("componentdef");
  }

  /** Checks the element, and returns the name that it defines, in lower case. */
  public static String check(Node typedef) {
    typedef.allow("name type classname classpath classpathref", "classpath").required("classname");
    // An example in Ant's manual has "type" instead of "name", so that is accepted too.
    return typedef.text("type").orElseGet(() -> typedef.required("name")).toLowerCase(Locale.ROOT);
  }
}
