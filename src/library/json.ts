/** A command's result as `--json` prints it. The library parses this text, so that the two cannot differ. */
export const asJson = (data: object): string => `${JSON.stringify({ format: 1, ...data }, null, 2)}\n`;
