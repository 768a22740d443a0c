package org.filterchain.bytes;

/** What a stream's driver asks beyond the public context. The engine's contexts implement this. */
public interface InternalContext {
  /** Returns an array of at least some length, with any content. */
  byte[] allocateOutputBuffer(int length);

  /** Returns how many bytes the stage is expected to hold in the end; 0 if that is not known. */
  long expectedBufferedBytes();

  /** Returns whether the stage has asked for the numbers of its lines. */
  boolean countsLines();
}
