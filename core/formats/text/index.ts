export { checkFileSize, decodeText, lineAt, tidyText } from './decode';
export { detectDelimiter, readRows, type Delimiter, type Row } from './delimited';
export { looksNumeric, NumberReader } from './numbers';
export { quote } from './quote';
