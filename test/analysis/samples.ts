/** For each analyzer that stems: a stop word, a phrase, and groups of forms that share a stem. Model-written. */
export const SAMPLES: Record<string, { stop: string; phrase: string; forms: string[] }> = {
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
