package org.filterchain.tasks.paths;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;
import org.filterchain.messages.FileNames;
import org.jspecify.annotations.Nullable;

/**
 * The canonical name of a directory entry. It is the same whichever symlink, mount or spelling was
 * used to reach the entry. Each identity holds one name and a pointer to its parent, so a large
 * plan does not hold a full path for each file.
 */
public final class PathIdentity {
  private final @Nullable PathIdentity parent;
  private final Path name;
  private final int hash;

  private PathIdentity(@Nullable PathIdentity parent, Path name) {
    this.parent = parent;
    this.name = name;
    this.hash = 92_821 * Objects.hashCode(parent) + name.hashCode();
  }

  /** Returns the identity of an absolute path that is canonical already. */
  static PathIdentity of(Path path) {
    PathIdentity identity = new PathIdentity(null, requireNonNull(path.getRoot()));
    for (Path name : path) {
      identity = identity.child(name);
    }
    return identity;
  }

  PathIdentity child(Path childName) {
    return new PathIdentity(this, childName);
  }

  Path name() {
    return name;
  }

  /** Returns the identity of the parent folder; null for a root. */
  public @Nullable PathIdentity parent() {
    return parent;
  }

  /** Returns whether this is the given folder or lies anywhere below it. */
  public boolean isWithin(PathIdentity folder) {
    for (PathIdentity ancestor = this; ancestor != null; ancestor = ancestor.parent) {
      if (ancestor.equals(folder)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns a hash that is equal for identities which differ only in letter case or in Unicode
   * normalization, as some file systems ignore both.
   */
  public long foldedHash() {
    long folded = 0;
    for (PathIdentity ancestor = this; ancestor != null; ancestor = ancestor.parent) {
      // A Path caches its string form. Folding a copy keeps that string from staying in memory for
      // each file of the plan.
      Path copy = ancestor.name.getFileSystem().getPath("").resolve(ancestor.name);
      folded = 1_000_000_007L * folded + fold(copy).hashCode();
    }
    return folded;
  }

  /** Returns a name in lower case and in NFC. */
  static String fold(Path name) {
    String text = FileNames.isDecodable(name) ? name.toString() : FileNames.lossless(name);
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0x7F) {
        return Normalizer.normalize(text, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
      }
    }
    return text.toLowerCase(Locale.ROOT);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A shared parent ends the comparison early.
  public boolean equals(@Nullable Object object) {
    if (!(object instanceof PathIdentity other)) {
      return false;
    }
    PathIdentity one = this;
    while (one != other) {
      if (one == null || other == null || one.hash != other.hash || !one.name.equals(other.name)) {
        return false;
      }
      one = one.parent;
      other = other.parent;
    }
    return true;
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
