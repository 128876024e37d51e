/** For each analyzer that stems: a stop word, a phrase, and groups of forms that share a stem. Model-written. */
type Samples = Record<string, { stop: string; phrase: string; forms: string[] }>;

/** Fingerprints are taken of these, so they never change. */
export const SAMPLES: Samples = {
  brazilian: { stop: 'você', phrase: 'informações sobre ônibus', forms: ['cidade cidades', 'falando falaram falar'] },
  czech: {
    stop: 'který',
    phrase: 'příliš žluťoučký kůň',
    forms: ['město města městech městům', 'zámek zámku zámcích', 'Praha Praze Prahou', 'stůl stolu', 'český čeští'],
  },
  danish: { stop: 'på', phrase: 'søde æbler på træerne', forms: ['hus huset husene', 'kærlighed kærligheden'] },
  dutch: { stop: 'het', phrase: 'financiële ideeën', forms: ['boek boeken', 'mogelijkheid mogelijkheden'] },
  english: {
    stop: "don't",
    phrase: 'naïve résumés',
    forms: ['run runs running', "miller millers miller's millers' MILLER’S", 'install installation', 'e-mail emails'],
  },
  finnish: { stop: 'että', phrase: 'kylässä ystävällä', forms: ['talo talossa talosta', 'kylä kylässä kylästä'] },
  french: {
    stop: 'à',
    phrase: 'les activités préférées des élèves',
    forms: ['aimer aimée aimèrent', 'cheval chevaux', "avion l'avion d’avions"],
  },
  german: { stop: 'für', phrase: 'größere Häuser', forms: ['Haus Häuser Haeuser Häusern', 'Müller Mueller Muller'] },
  greek: { stop: 'και', phrase: 'οι μεγάλοι δρόμοι', forms: ['δρόμος δρόμου ΔΡΟΜΟΙ', 'θάλασσα θάλασσες'] },
  hungarian: { stop: 'és', phrase: 'városokból érkező', forms: ['ház házak házban', 'könyv könyvből'] },
  italian: { stop: 'perché', phrase: 'la qualità arriverà', forms: ['parlare parlò parlando', "amico dell'amico"] },
  norwegian: { stop: 'på', phrase: 'små båter på sjøen', forms: ['bil bilen bilene', 'båt båter'] },
  portuguese: { stop: 'não', phrase: 'a organização falará', forms: ['organização organizações', 'livro livros'] },
  romanian: { stop: 'cu', phrase: 'cărțile frumoase', forms: ['copil copilul copilului', 'informație informaţie'] },
  russian: { stop: 'что', phrase: 'зелёные ёлки', forms: ['книга книги книгами', 'новый новой новая', 'ёлка елки'] },
  spanish: {
    stop: 'más',
    phrase: 'la información llegó rápidamente',
    forms: ['hablar habló hablarían', 'canción canciones'],
  },
  swedish: { stop: 'på', phrase: 'många sjöar', forms: ['flicka flickor flickorna', 'båt båtar båten'] },
  turkish: {
    stop: 'için',
    phrase: 'çocukların kitapları',
    forms: ['kitap kitapları KİTAPLARI kitabı', "İzmir İzmir'de"],
  },
};

/** Likewise. */
export const MORE_SAMPLES: Samples = {
  arabic: {
    stop: 'إِلَى',
    phrase: 'الحديقةُ الجميلةُ',
    forms: [
      'كتاب الكتاب بالكتاب للكتاب وكتاب كتابها',
      'سيارة السيارات سيارات',
      'وزير الوزير',
      'لغة اللغة للغة',
      'حب الحب والحب',
    ],
  },
  armenian: { stop: 'նաև', phrase: 'մեծ քաղաքներ', forms: ['քաղաքներ քաղաքների', 'ձևավորել ձեւավորել'] },
  greek: { stop: 'είναι', phrase: 'οι δρόμοι της πόλης', forms: ['πόλη πόλης'] },
  hebrew: {
    stop: 'שֶׁל',
    phrase: 'הַבַּיִת הַגָּדוֹל',
    forms: ['מחשב המחשב והמחשב במחשב מחשבים', 'בית הבית בבית', 'שולחן השולחנות', 'חולצה חולצות', 'ים הים'],
  },
  hindi: {
    stop: 'के',
    phrase: 'हिन्दी की किताबें',
    forms: ['किताब किताबें किताबों', 'हिंदी हिन्दी', 'ठंडा ठण्डा ठंडे', 'हँसी हंसी', 'लम्बा लंबा', 'ज़रूरी जरूरी'],
  },
  indonesian: { stop: 'yang', phrase: 'membaca buku baru', forms: ['baca membaca dibaca', 'buku bukunya'] },
  irish: { stop: 'agus', phrase: 'na báid mhóra', forms: ['bád mbád bhád'] },
  lithuanian: { stop: 'už', phrase: 'gražūs miestai', forms: ['miestas miestai miestuose', 'knyga knygų'] },
  nepali: { stop: 'अक्सर', phrase: 'नेपालका शहरहरू', forms: ['किताब किताबहरू किताबमा'] },
  polish: {
    stop: 'się',
    phrase: 'żółte łodzie',
    forms: [
      'książka książki książek książce książkami',
      'stół stołu stole',
      'błąd błędu błędy błędów',
      'miasto miasta mieście',
      'system systemu systemem systemów',
      'program programy programie',
      'nowy nowa nowego nowych',
      'czytać czyta czytam czytała',
    ],
  },
  romanian: {
    stop: 'și',
    phrase: 'informațiile din științe',
    forms: ['informație informațiile informaţiei', 'vorbește vorbești vorbesc'],
  },
  russian: { stop: 'ещё', phrase: 'её книги', forms: ['зелёный зеленая'] },
  serbian: { stop: 'će', phrase: 'čitamo lepe knjige', forms: ['knjiga knjige књига књиге'] },
  tamil: { stop: 'ஒரு', phrase: 'புதிய புத்தகங்கள்', forms: ['புத்தகம் புத்தகங்கள்'] },
  ukrainian: {
    stop: 'що',
    phrase: 'нові книжки України',
    forms: [
      'книга книги книзі книгою книг',
      'стіл столу столі',
      'Київ Києва Києві',
      'книжка книжок',
      'результат результати результатів',
      'диплом диплому дипломи',
      'новий нова нового',
      'читати читає читав',
    ],
  },
};
