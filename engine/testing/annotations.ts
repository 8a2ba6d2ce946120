// What a test tells a dashboard through tags in its output, such as <CTestMeasurement> and <CTestLabel>.

export interface Measurement {
  readonly name: string;
  /** Such as "numeric/double", "image/png" or "file". */
  readonly type: string;
  readonly value: string;
  /** The value is the path of a file to send. */
  readonly isFile: boolean;
}

export interface Annotations {
  readonly measurements: readonly Measurement[];
  readonly labels: readonly string[];
  /** Takes the place of "Completed". */
  readonly details: string | undefined;
}

/** The text of a tag holds no further tag, so an unclosed one costs one pass at most. */
const tags =
  /<((?:CTest|Dart)Measurement(?:File)?|CTestLabel|CTestDetails)(\s[^<>]*)?>((?:[^<]+(?=<)|<(?!\/?(?:CTest|Dart)))*)<\/\1>(\n?)/g;

/** Returns the output without its tags, and what they said. */
export function takeAnnotations(whole: string): { output: string; annotations?: Annotations } {
  if (!/<\/(?:CTest|Dart)/.test(whole)) return { output: whole };
  const measurements: Measurement[] = [];
  const labels: string[] = [];
  let details: string | undefined;
  const output = whole.replace(tags, (_, tag: string, attributes = '', value: string, lineEnd: string) => {
    const attribute = (name: string): string | undefined => new RegExp(`\\b${name}="([^"]*)"`).exec(attributes)?.[1];
    if (tag === 'CTestLabel') {
      labels.push(value);
      return '';
    }
    if (tag === 'CTestDetails') details ??= value;
    else {
      const type = attribute('type') ?? 'text/string';
      measurements.push({ name: attribute('name') ?? '', type, value, isFile: tag.endsWith('File') });
    }
    return lineEnd;
  });
  return { output, annotations: { measurements, labels, details } };
}
