package org.filterchain.tasks.write;

/**
 * What a task does with a file, and the rules that follow from it.
 *
 * @param alwaysSyncs whether the caller wants an fsync also where no data is at stake
 * @param keepsTime whether a result gets the modification time of its source
 */
public record Operation(Kind kind, boolean alwaysSyncs, boolean keepsTime) {
  /** What becomes of the source. */
  public enum Kind {
    /** It stays. */
    COPY,
    /** It is removed once its result is on the disk. */
    MOVE,
    /** Its result replaces it. */
    EDIT
  }

  /** Whose mode, group and ACL a result gets. */
  enum AccessOrigin {
    /** Those of the file that it replaces, and its owner too. */
    DESTINATION,
    /** Those of its source, and its owner too. */
    SOURCE,
    /** Those of its source, but it belongs to whoever runs the task. */
    SOURCE_WITHOUT_OWNER
  }

  /** Returns the operation for a file whose destination turns out to be itself. */
  public Operation inPlace() {
    return new Operation(Kind.EDIT, alwaysSyncs, false);
  }

  /** Returns whether the result is made from the file that it replaces. */
  public boolean replacesSource() {
    return kind == Kind.EDIT;
  }

  /** Returns whether the source is removed afterwards. */
  public boolean removesSource() {
    return kind == Kind.MOVE;
  }

  /** The old data may only go once the new would survive a crash. */
  boolean syncsFile() {
    return alwaysSyncs || kind != Kind.COPY;
  }

  /** A crash could otherwise keep the removal of the source, and lose the rename. */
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
