const count = (value: number, language: string) => value.toLocaleString(language);

const en = {
  title: "yalin: try Turkish search in your browser",
  headline: "Search that knows Turkish.",
  lead: "yalin sees through suffixes, compounds and missing Turkish letters. Try it beside Snowball, the stemmer in most search engines. It all runs in your browser, and nothing that you type leaves this page.",
  loading: "Loading the Turkish model…",
  failed: "The model could not be loaded.",
  openedFromDisk: "Browsers do not let a page on disk read it. Serve this folder over HTTP.",
  retry: "Try again",
  searchTitle: "Search as you type",
  ownList: "Search a list of your own",
  pasteHint: "Paste one item on each line, or open a CSV file. It stays on your device.",
  chooseFile: "Open a CSV file",
  backToSample: "Back to the sample",
  termsTitle: "From words to terms",
  word: "Word",
  stopWord: "stop word",
  termsHint: "Two words find each other when they share a term.",
  codeTitle: "On your own site",
  codeHint:
    "The npm package works with MiniSearch, Orama, FlexSearch and lunr. The same terms are there for Python, Sphinx, SQLite, PostgreSQL, Elasticsearch and OpenSearch.",
  method:
    "Both sides use MiniSearch, require every word, and take the last as a prefix too. Snowball gets words that are lower-cased the Turkish way and cut at the apostrophe, with no filter that folds their letters.",
  licences: "Licences",
  tooLarge: (name: string, megabytes: number) => `${name} is over the limit of ${megabytes} MB.`,
  notText: (name: string) => `${name} is not text. From a spreadsheet, save it as CSV first.`,
  empty: (name: string) => `${name} has no rows.`,
  brokenQuotes: (name: string, row: number) => `${name} has a stray quotation mark in row ${row}.`,
  unreadable: (name: string) => `${name} could not be read.`,
  hits: (n: number) => (n === 1 ? "1 hit" : `${n ? count(n, "en") : "no"} hits`),
  indexing: (done: number, n: number) => `Indexing: ${count(done, "en")} of ${count(n, "en")}…`,
  sample: (n: number) => `Searching a sample shop of ${count(n, "en")} products.`,
  own: (n: number) => `Searching your list of ${count(n, "en")} ${n === 1 ? "item" : "items"}.`,
  moreWords: (n: number) => `Words not shown: ${count(n, "en")}.`,
};

export type Messages = typeof en;

const tr: Messages = {
  title: "yalin: Türkçe aramayı tarayıcınızda deneyin",
  headline: "Türkçe bilen arama.",
  lead: "yalin ekleri, bileşik sözcükleri ve Türkçe harfler olmadan yazılanı tanır. Çoğu arama motorunun kullandığı Snowball ile yan yana deneyin. Her şey tarayıcınızda çalışır; yazdıklarınız bu sayfadan çıkmaz.",
  loading: "Türkçe modeli yükleniyor…",
  failed: "Model yüklenemedi.",
  openedFromDisk: "Diskten açılan bir sayfa modeli okuyamaz. Bu klasörü HTTP üzerinden sunun.",
  retry: "Yeniden dene",
  searchTitle: "Yazdıkça arayın",
  ownList: "Kendi listenizde arayın",
  pasteHint: "Her satıra bir kayıt yapıştırın ya da bir CSV dosyası açın. Liste cihazınızda kalır.",
  chooseFile: "CSV dosyası aç",
  backToSample: "Örneğe dön",
  termsTitle: "Sözcüklerden terimlere",
  word: "Sözcük",
  stopWord: "dizine girmez",
  termsHint: "Ortak bir terimi olan iki sözcük birbirini bulur.",
  codeTitle: "Kendi sitenizde",
  codeHint:
    "npm paketi MiniSearch, Orama, FlexSearch ve lunr ile çalışır. Aynı terimleri Python, Sphinx, SQLite, PostgreSQL, Elasticsearch ve OpenSearch'te de alırsınız.",
  method:
    "İki taraf da MiniSearch kullanır, bütün sözcükleri arar ve sonuncuyu sözcük başı olarak da dener. Snowball'a sözcükler Türkçe kurallarıyla küçültülüp kesme işaretinden kesilerek verilir; harfleri ASCII'ye çevrilmez.",
  licences: "Lisanslar",
  tooLarge: (name, megabytes) => `${name}, ${megabytes} MB sınırını aşıyor.`,
  notText: (name) => `${name} bir metin dosyası değil. Tabloyu önce CSV olarak kaydedin.`,
  empty: (name) => `${name} dosyasında hiç satır yok.`,
  brokenQuotes: (name, row) => `${name} dosyasının ${row}. satırında hatalı bir tırnak var.`,
  unreadable: (name) => `${name} okunamadı.`,
  hits: (n) => (n ? `${count(n, "tr")} sonuç` : "sonuç yok"),
  indexing: (done, n) => `Dizin hazırlanıyor: ${count(done, "tr")} / ${count(n, "tr")}…`,
  sample: (n) => `${count(n, "tr")} ürünlük örnek bir mağazada arıyorsunuz.`,
  own: (n) => `${count(n, "tr")} kayıtlık listenizde arıyorsunuz.`,
  moreWords: (n) => `${count(n, "tr")} sözcük daha var.`,
};

export const MESSAGES = { en, tr };
