package org.filterchain.tasks.write;

import java.io.IOException;
import java.io.OutputStream;

/**
 * What a task does with a file (copy, move or edit), and the rules that follow from it.
 *
 * @param alwaysSyncs whether to fsync even where a crash could lose no data, as in a copy
 * @param keepsTime whether a result gets the modification time of its source
 * @param umask the permissions that a new copy does not take over from its source
 * @param holdsStreams whether a stream gets its result only once that is complete
 */
public record Operation(
    Kind kind, boolean alwaysSyncs, boolean keepsTime, int umask, boolean holdsStreams) {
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
    return new Operation(Kind.EDIT, alwaysSyncs, /* keepsTime= */ false, umask, holdsStreams);
  }

  /** Writes a result to a destination that cannot be replaced as a whole. */
  public void writeToStream(FileContent content, OutputStream out) throws IOException {
    if (!holdsStreams) {
      content.writeTo(out);
      return;
    }
    try (Spool spool = new Spool()) {
      content.writeTo(spool);
      spool.copyTo(out);
    }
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
