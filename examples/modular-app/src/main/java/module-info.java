/** An application that embeds a chain. */
module com.example.app {
  requires org.filterchain.filters;
  requires org.filterchain.tasks;
  requires org.filterchain.tokens;
}
