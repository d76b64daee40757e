/** A code set's name here, which is Informix's where it has one; its name in iconv-lite; and its other names. */
export type CodeSetNames = readonly [name: string, library: string, ...others: string[]];

export const SINGLE_BYTE: readonly CodeSetNames[] = [
  ['8859-1', 'latin1', '819'],
  ['8859-2', 'iso88592', '912'],
  ['8859-3', 'iso88593', '57346'],
  ['8859-4', 'iso88594', '57347'],
  ['8859-5', 'iso88595', '915'],
  ['8859-6', 'iso88596', '1089'],
  ['8859-7', 'iso88597', '813'],
  ['8859-8', 'iso88598', '916'],
  ['8859-9', 'iso88599', '920'],
  ['8859-13', 'iso885913', '57390'],
  ['8859-15', 'iso885915', '57391'],
  ...[437, 850, 852, 857, 866, 874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258].map(
    (page) => [`cp${page}`, `cp${page}`] as const,
  ),
  ['koi8-r', 'koi8r'],
  ['macroman', 'macintosh', 'mac'],
  ['maccenteuro', 'maccenteuro'],
  ['maccyrillic', 'maccyrillic'],
  ['macgreek', 'macgreek'],
  ['macturkish', 'macturkish'],
];

export const MULTIBYTE: readonly CodeSetNames[] = [
  ['sjis', 'shiftjis', 'sjis-s', '932'],
  ['ujis', 'eucjp'],
  ['gb', 'gbk', 'gb2312', 'gb2312-80', '936'],
  ['gb18030-2000', 'gb18030', '5488'],
  ['big5', 'cp950'],
  ['ksc', 'euckr', '949'],
];
