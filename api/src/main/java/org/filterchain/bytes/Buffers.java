package org.filterchain.bytes;

/** Where a stream gets its large arrays. The engine's contexts implement this. */
public interface Buffers {
  /** Returns an array of at least some length, with any content. */
  byte[] forOutput(int length);

  /** Returns how many bytes the stage is expected to hold in the end; 0 if that is not known. */
  long expectedHeld();
}
