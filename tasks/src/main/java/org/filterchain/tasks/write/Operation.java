package org.filterchain.tasks.write;

/**
 * What a task does with a file (copy, move or edit), and the rules that follow from it.
 *
 * @param alwaysSyncs whether to fsync even where a crash could lose no data, as in a copy
 * @param keepsTime whether a result gets the modification time of its source
 */
public record Operation(Kind kind, boolean alwaysSyncs, boolean keepsTime) {
  /** What becomes of the source. */
  public enum Kind {
    /** The source stays. */
    COPY,
    /** The source is removed once its result is on the disk. */
    MOVE,
    /** The source is replaced by its result. */
    EDIT
  }

  /** The file from which a result gets its mode, group and ACL. */
  enum AccessOrigin {
    /** The file that the result replaces, whose owner is kept too. */
    DESTINATION,
    /** The source, whose owner is kept too. */
    SOURCE,
    /** The source, but the result belongs to the user who runs the task. */
    SOURCE_WITHOUT_OWNER
  }

  /** Returns the operation for a file whose destination turns out to be itself. */
  public Operation inPlace() {
    return new Operation(Kind.EDIT, alwaysSyncs, /* keepsTime= */ false);
  }

  /** Returns whether the result is made from the file that it replaces. */
  public boolean replacesSource() {
    return kind == Kind.EDIT;
  }

  /** Returns whether the source is removed afterwards. */
  public boolean removesSource() {
    return kind == Kind.MOVE;
  }

  /** A move or an edit destroys the old data, so its result must be fsynced first. */
  boolean syncsFile() {
    return alwaysSyncs || kind != Kind.COPY;
  }

  /**
   * A move fsyncs the destination folder. Otherwise a crash could persist the removal of the
   * source, but lose the rename of the result.
   */
  boolean syncsFolder() {
    return kind == Kind.MOVE;
  }

  AccessOrigin accessOrigin(boolean destinationExists) {
    if (kind == Kind.MOVE) {
      return AccessOrigin.SOURCE;
    }
    return destinationExists ? AccessOrigin.DESTINATION : AccessOrigin.SOURCE_WITHOUT_OWNER;
  }
}
