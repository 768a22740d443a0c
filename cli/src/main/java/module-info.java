/** The {@code filterchain} command. */
module org.filterchain.cli {
  requires static org.jspecify;
  requires org.filterchain.tasks;
  requires com.google.common;
  requires io.github.javadiffutils;
  requires java.xml;
  requires org.apache.commons.cli;
}
