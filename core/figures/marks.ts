export interface Place {
  x: number;
  y: number;
}

/** What is drawn over a picture. Places are in pixels of the image, from its top left corner. */
export interface PictureMarks {
  /** The borders between terraces, each as a line through its points. */
  outlines?: Place[][];
  numbers?: { at: Place; text: string }[];
  profiles?: { from: Place; to: Place; width: number; colour: string; label: string }[];
  /** The cores of screw dislocations. The surface rises anticlockwise where `rise` is positive. */
  dislocations?: { at: Place; rise: number; label: string }[];
}
