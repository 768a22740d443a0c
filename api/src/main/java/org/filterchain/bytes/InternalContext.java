package org.filterchain.bytes;

/**
 * What {@code Output}, {@code RewritingSource} and {@code SubstitutionWriter} need from the engine
 * beyond the public {@code StreamContext}. The engine's contexts implement both interfaces.
 */
public interface InternalContext {
  /** Returns an array of at least {@code length} bytes. It may be recycled, and so not zeroed. */
  byte[] allocateOutputBuffer(int length);

  /**
   * Returns how many bytes the stage is expected to have buffered by the end of its input, so that
   * the buffer can be allocated once; or 0 if that is unknown.
   */
  long expectedBufferedBytes();

  /** Returns whether the lines of the stage are counted in {@code StreamContext.lineNumbers()}. */
  boolean countsLines();

  /** Returns whether a caller writes the input, and may flush it at any point. */
  boolean isInputPushed();

  /** Returns false if an enclosing filter gives the stage only a part of the text. */
  boolean seesWholeText();
}
