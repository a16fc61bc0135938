/** A made-up shop, and queries that each show one kind of trouble. */

export const EXAMPLES = [
  "zeytin yağı",
  "cocuk kitaplari",
  "ISIK",
  "kalem",
  "500 gr",
  "çay bardakl",
];

export const CATALOGUE = `Resimli Çocuk Kitabı
Çocuklar İçin Boyama Kitabı
Çocuk Kitapları Seti, 10'lu
Çocuğumun İlk Kitabı
Çocuklara Masallar, Sesli Kitap
Okul Öncesi Çocuk Etkinlik Kitabı
Anadolu Yemekleri Kitabı
İstanbul'un Sokakları Gezi Kitabı
Ahşap Kitaplık, 5 Raflı
Kitap Ayracı
Çocuk Bisikleti 16 Jant
Çocuk Güneş Gözlüğü
Polarize Güneş Gözlüğü
Yüzücü Gözlüğü
Okuma Gözlükleri, 3'lü
Deri Gözlük Kılıfı
Mavi Işık Filtreli Gözlük
Gün Işığı Ampul 9W
Bahçe Işıkları, Güneş Enerjili
Bisiklet Işığı
Gece Işığı
Sızma Zeytinyağı 1lt
Erken Hasat Zeytinyağı 500ml
Ayvalık Zeytin Yağı 2 lt
Riviera Zeytinyağı 5 lt
Siyah Zeytin 500gr
Yeşil Zeytin Ezmesi 200 gr
Ayçiçek Yağı 5lt
Köy Tereyağı 500gr
Tam Yağlı Beyaz Peynir 500 gr
Eski Kaşar Peyniri 350gr
Süzme Yoğurt 900 gr
Günlük Süt 1 lt
Keçi Sütü 500ml
Köy Yumurtası 10'lu
Çam Balı 850gr
Vişne Reçeli 380 gr
Kırmızı Mercimek 1kg
Mercimek Çorbası
Tam Buğday Ekmeği
Kepekli Ekmek 500gr
Antep Fıstığı 250gr
Fıstık Ezmesi 300 gr
Kavrulmuş Fındık 500 gr
Türk Kahvesi 100gr
Rize Çayı 1kg
Ihlamur Çayı 20'li
İnce Belli Çay Bardağı 6'lı
Kristal Çay Bardakları
Çay Kaşığı 12'li
Su Bardağı
Kahve Fincanı Takımı
Çelik Çaydanlık
Ekmek Bıçağı
Mutfak Bıçakları Seti
Kurşun Kalem 12'li
Tükenmez Kalemler, Mavi
Tahta Kalemi
Göz Kalemi
Boya Kalemleri 24 Renk
Futbol Kalesi
Oyuncak Kale
Okul Çantası
Kareli Defter
Kadın Koşu Ayakkabısı
Çocuk Ayakkabıları
Yün Çorap
Erkek Çorabı 3'lü
Pamuklu Gömlek
Keten Erkek Gömleği
Kaz Tüyü Yastık
Boyun Yastığı
Banyo Dolabı
Çift Kapılı Buzdolabı
Çamaşır Makinesi 9kg
Bulaşık Deterjanı
Diş Fırçası
Bebek Şampuanı 500ml
Kablosuz Kulaklık
Oyuncu Kulaklığı
Köpek Maması 3kg
Kedi Oyuncağı`.split("\n");
