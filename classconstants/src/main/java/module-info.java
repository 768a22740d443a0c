/** The {@code classconstants} filter. */
module org.filterchain.classconstants {
  requires static org.jspecify;
  requires transitive org.filterchain;
  requires org.apache.bcel;

  exports org.filterchain.classconstants;

  provides org.filterchain.spi.Provider with
      org.filterchain.classconstants.reading.ClassConstants;
}
