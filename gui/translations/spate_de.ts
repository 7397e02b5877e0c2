<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="de">
<context>
    <name>Advice</name>
    <message>
        <source>Web seed</source>
        <translatorcomment>A language model made all of this German translation, and no person has checked it.</translatorcomment>
        <translation>Web-Seed</translation>
    </message>
    <message>
        <source>Broadcast group</source>
        <translation>Broadcast-Gruppe</translation>
    </message>
    <message>
        <source>Leave out</source>
        <translation>Auslassen</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>Name</translation>
    </message>
    <message>
        <source>Address</source>
        <translation>Adresse</translation>
    </message>
    <message>
        <source>Share with Options</source>
        <translation>Mit Optionen teilen</translation>
    </message>
    <message>
        <source>Locate Files</source>
        <translation>Ort der Dateien angeben</translation>
    </message>
    <message>
        <source>Fetch Again</source>
        <translation>Erneut laden</translation>
    </message>
    <message>
        <source>Check Again</source>
        <translation>Erneut prüfen</translation>
    </message>
    <message>
        <source>Share Again</source>
        <translation>Erneut teilen</translation>
    </message>
    <message>
        <source>Move Files</source>
        <translation>Dateien verschieben</translation>
    </message>
    <message>
        <source>Advanced</source>
        <translation>Erweitert</translation>
    </message>
    <message>
        <source>Network</source>
        <translation>Netzwerk</translation>
    </message>
    <message>
        <source>Listen on</source>
        <translation>Lauschen auf</translation>
    </message>
    <message>
        <source>Only this interface</source>
        <translation>Nur diese Schnittstelle</translation>
    </message>
    <message>
        <source>Always try these peers</source>
        <translation>Diese Peers immer versuchen</translation>
    </message>
    <message>
        <source>DHT nodes</source>
        <translation>DHT-Knoten</translation>
    </message>
    <message>
        <source>Be reached via relays</source>
        <translation>Erreichbar über Relays</translation>
    </message>
    <message>
        <source>Be a relay for others</source>
        <translation>Relay für andere sein</translation>
    </message>
    <message>
        <source>Relays</source>
        <translation>Relays</translation>
    </message>
    <message>
        <source>Publish New Version</source>
        <translation>Neue Version veröffentlichen</translation>
    </message>
    <message>
        <source>Folder to reuse</source>
        <translation>Ordner zum Wiederverwenden</translation>
    </message>
</context>
<context>
    <name>Banner</name>
    <message>
        <source>Dismiss</source>
        <translation>Ausblenden</translation>
    </message>
</context>
<context>
    <name>BlocksTab</name>
    <message>
        <source>The blocks of the selected share appear here.</source>
        <translation>Hier erscheinen die Blöcke der gewählten Freigabe.</translation>
    </message>
    <message>
        <source>The blocks appear once the files have been read.</source>
        <translation>Die Blöcke erscheinen, sobald die Dateien gelesen sind.</translation>
    </message>
    <message>
        <source>The blocks appear once the share is resumed.</source>
        <translation>Die Blöcke erscheinen, sobald die Freigabe fortgesetzt wird.</translation>
    </message>
    <message>
        <source>The blocks appear once a peer has sent the list of files.</source>
        <translation>Die Blöcke erscheinen, sobald ein Peer die Dateiliste gesendet hat.</translation>
    </message>
    <message>
        <source>There are no blocks to show.</source>
        <translation>Es gibt keine Blöcke.</translation>
    </message>
</context>
<context>
    <name>BrowserPage</name>
    <message>
        <source>Address for a browser</source>
        <translation>Adresse für einen Browser</translation>
    </message>
    <message>
        <source>The address as a QR code</source>
        <translation>Die Adresse als QR-Code</translation>
    </message>
    <message>
        <source>Copy &amp;Address</source>
        <translation>&amp;Adresse kopieren</translation>
    </message>
    <message>
        <source>Let a &amp;browser on this network fetch it</source>
        <translation>&amp;Browser in diesem Netz dürfen sie laden</translation>
    </message>
    <message>
        <source>Why browsers are not served</source>
        <translation>Warum Browser nicht bedient werden</translation>
    </message>
    <message>
        <source>Warning</source>
        <translation>Warnung</translation>
    </message>
    <message>
        <source>This way is not encrypted. Others on the network could read the files.</source>
        <translation>Dieser Weg ist nicht verschlüsselt. Andere im Netz könnten die Dateien mitlesen.</translation>
    </message>
</context>
<context>
    <name>CodePage</name>
    <message>
        <source>What has become of the code</source>
        <translation>Was aus dem Code geworden ist</translation>
    </message>
    <message>
        <source>Co&amp;py Code</source>
        <translation>&amp;Code kopieren</translation>
    </message>
    <message>
        <source>&amp;End This Code</source>
        <translation>&amp;Diesen Code beenden</translation>
    </message>
    <message>
        <source>The code</source>
        <translation>Der Code</translation>
    </message>
    <message>
        <source>A code is a few words to read out or type. The receiver enters them under Open Link. It works once, and ends after three wrong tries.</source>
        <translation>Ein Code besteht aus wenigen Wörtern zum Vorlesen oder Eintippen. Der Empfänger gibt sie unter „Link öffnen“ ein. Er gilt einmal und endet nach drei Fehlversuchen.</translation>
    </message>
    <message>
        <source>It expires in %1.</source>
        <translation>Er läuft in %1 ab.</translation>
    </message>
    <message>
        <source>&amp;Make a Code</source>
        <translation>Code &amp;erzeugen</translation>
    </message>
    <message>
        <source>&amp;Make a New Code</source>
        <translation>&amp;Neuen Code erzeugen</translation>
    </message>
</context>
<context>
    <name>ConnectionBar</name>
    <message>
        <source>Connection</source>
        <translation>Verbindung</translation>
    </message>
    <message>
        <source>Try Now</source>
        <translation>Jetzt versuchen</translation>
    </message>
    <message>
        <source>Start Engine</source>
        <translation>Engine starten</translation>
    </message>
    <message>
        <source>Carry on without a daemon. The transfers then run only while this app does.</source>
        <translation>Ohne Dienst weitermachen. Die Übertragungen laufen dann nur, solange diese App läuft.</translation>
    </message>
    <message>
        <source>Open the Settings File</source>
        <translation>Einstellungsdatei öffnen</translation>
    </message>
    <message>
        <source>The connection to the daemon is lost.</source>
        <translation>Die Verbindung zum Dienst ist unterbrochen.</translation>
    </message>
    <message>
        <source>The daemon cannot be reached.</source>
        <translation>Der Dienst ist nicht erreichbar.</translation>
    </message>
    <message>
        <source>Spate cannot start its engine.</source>
        <translation>Spate kann seine Engine nicht starten.</translation>
    </message>
    <message>
        <source>Trying again in %1.</source>
        <translation>Neuer Versuch in %1.</translation>
    </message>
    <message>
        <source>Trying again…</source>
        <translation>Neuer Versuch …</translation>
    </message>
</context>
<context>
    <name>CopyButton</name>
    <message>
        <source>Copied</source>
        <translation>Kopiert</translation>
    </message>
</context>
<context>
    <name>DaemonWords</name>
    <message>
        <source>Spate listens on %1, which only this host can reach.</source>
        <translation>Spate lauscht auf %1, was nur dieser Rechner erreicht.</translation>
    </message>
    <message>
        <source>Spate listens on %1.</source>
        <translation>Spate lauscht auf %1.</translation>
    </message>
    <message>
        <source>Clear “%1” in Settings, or give it an address on the network.</source>
        <translation>Leeren Sie „%1“ in den Einstellungen oder tragen Sie eine Adresse im Netz ein.</translation>
    </message>
    <message>
        <source>This host has no address on any network.</source>
        <translation>Dieser Rechner hat in keinem Netz eine Adresse.</translation>
    </message>
    <message>
        <source>The interface %1 is down or has no address, so nothing is sent.</source>
        <translation>Die Schnittstelle %1 ist inaktiv oder hat keine Adresse, daher wird nichts gesendet.</translation>
    </message>
    <message>
        <source>Check the cable, the Wi-Fi or the VPN.</source>
        <translation>Prüfen Sie Kabel, WLAN oder VPN.</translation>
    </message>
    <message>
        <source>Its usual port, %1, is taken, perhaps by another Spate.</source>
        <translation>Der übliche Port %1 ist belegt, vielleicht von einem anderen Spate.</translation>
    </message>
    <message>
        <source>If a firewall lets in only certain ports, choose one of them under “%1” in Settings.</source>
        <translation>Falls eine Firewall nur bestimmte Ports zulässt, wählen Sie einen davon in den Einstellungen unter „%1“.</translation>
    </message>
    <message>
        <source>Peers that cannot use UDP can use TCP, on the same port.</source>
        <translation>Peers ohne UDP können TCP auf demselben Port nutzen.</translation>
    </message>
    <message>
        <source>Peers that cannot use UDP cannot call: %1.</source>
        <translation>Peers ohne UDP können sich nicht verbinden: %1.</translation>
    </message>
    <message>
        <source>Choose a port that is free for both UDP and TCP under “%1” in Settings.</source>
        <translation>Wählen Sie in den Einstellungen unter „%1“ einen Port, der für UDP und TCP frei ist.</translation>
    </message>
    <message>
        <source>To turn it on, look under “%1” in Settings.</source>
        <translation>Einschalten lässt sich das in den Einstellungen unter „%1“.</translation>
    </message>
    <message>
        <source>Look again in a few seconds.</source>
        <translation>Sehen Sie in einigen Sekunden noch einmal nach.</translation>
    </message>
    <message>
        <source>Local discovery is off.</source>
        <translation>Die Suche im lokalen Netz ist aus.</translation>
    </message>
    <message>
        <source>Local discovery runs on %1, but %2.</source>
        <translation>Die Suche im lokalen Netz läuft auf %1, meldet aber: %2.</translation>
    </message>
    <message>
        <source>Local discovery runs on %1.</source>
        <translation>Die Suche im lokalen Netz läuft auf %1.</translation>
    </message>
    <message>
        <source>Local discovery %1.</source>
        <translation>Die Suche im lokalen Netz meldet: %1.</translation>
    </message>
    <message>
        <source>Let UDP port %1 through this host&apos;s firewall.</source>
        <translation>Geben Sie UDP-Port %1 in der Firewall dieses Rechners frei.</translation>
    </message>
    <message>
        <source>No network in use can multicast, so neighbours are not found by themselves.</source>
        <translation>Kein genutztes Netz kann Multicast, daher werden Nachbarn nicht von selbst gefunden.</translation>
    </message>
    <message>
        <source>Name a neighbour under “%1” in Settings.</source>
        <translation>Nennen Sie einen Nachbarn in den Einstellungen unter „%1“.</translation>
    </message>
    <message>
        <source>The DHT is off.</source>
        <translation>Die DHT ist aus.</translation>
    </message>
    <message>
        <source>This build has no DHT.</source>
        <translation>Diese Version enthält keine DHT.</translation>
    </message>
    <message>
        <source>Install a build of Spate that has one.</source>
        <translation>Installieren Sie eine Version von Spate, die sie enthält.</translation>
    </message>
    <message>
        <source>There is no route to any node of the DHT.</source>
        <translation>Es gibt keine Route zu einem Knoten der DHT.</translation>
    </message>
    <message>
        <source>Connect to the internet, or name a node that can be reached under “%1” in Settings.</source>
        <translation>Verbinden Sie sich mit dem Internet oder nennen Sie in den Einstellungen unter „%1“ einen erreichbaren Knoten.</translation>
    </message>
    <message>
        <source>Spate cannot join the DHT, since it %1.</source>
        <translation>Spate kann der DHT nicht beitreten: %1.</translation>
    </message>
    <message>
        <source>Check this host&apos;s name servers, or give a node&apos;s address under “%1” in Settings.</source>
        <translation>Prüfen Sie die Nameserver dieses Rechners oder tragen Sie in den Einstellungen unter „%1“ die Adresse eines Knotens ein.</translation>
    </message>
    <message>
        <source>The DHT&apos;s nodes were not looked up, since the name servers are not behind the chosen interface.</source>
        <translation>Die Namen der DHT-Knoten wurden nicht aufgelöst, weil die Nameserver nicht hinter der gewählten Schnittstelle liegen.</translation>
    </message>
    <message>
        <source>Give a node&apos;s address under “%1” in Settings, or use a name server that is.</source>
        <translation>Tragen Sie in den Einstellungen unter „%1“ die Adresse eines Knotens ein oder nutzen Sie einen Nameserver, der dort liegt.</translation>
    </message>
    <message>
        <source>Spate is still joining the DHT.</source>
        <translation>Spate tritt der DHT noch bei.</translation>
    </message>
    <message>
        <source>No node of the DHT answers, so this network may block UDP or BitTorrent.</source>
        <translation>Kein Knoten der DHT antwortet. Vielleicht sperrt dieses Netz UDP oder BitTorrent.</translation>
    </message>
    <message>
        <source>Allow outgoing UDP, or name another node under “%1” in Settings.</source>
        <translation>Erlauben Sie ausgehendes UDP oder nennen Sie in den Einstellungen unter „%1“ einen anderen Knoten.</translation>
    </message>
    <message>
        <source>Addresses in links still work.</source>
        <translation>Adressen in Links funktionieren weiterhin.</translation>
    </message>
    <message>
        <source>Spate is in the DHT, and knows %1 nodes.</source>
        <translation>Spate ist in der DHT. Bekannte Knoten: %1.</translation>
    </message>
    <message>
        <source>The router at %1 forwards %2 to Spate, by %3, but is itself behind another NAT.</source>
        <translation>Der Router %1 leitet %2 per %3 an Spate weiter, steht aber selbst hinter einem weiteren NAT.</translation>
    </message>
    <message>
        <source>The router at %1 forwards %2 to Spate, by %3, but not for TCP.</source>
        <translation>Der Router %1 leitet %2 per %3 an Spate weiter, aber nicht für TCP.</translation>
    </message>
    <message>
        <source>The router at %1 forwards %2 to Spate, by %3.</source>
        <translation>Der Router %1 leitet %2 per %3 an Spate weiter.</translation>
    </message>
    <message>
        <source>Forward that port on the outer router too, or ask the provider for a public address.</source>
        <translation>Leiten Sie den Port auch im äußeren Router weiter oder bitten Sie den Anbieter um eine öffentliche Adresse.</translation>
    </message>
    <message>
        <source>Forward that TCP port by hand, for peers that cannot use UDP.</source>
        <translation>Leiten Sie den TCP-Port für Peers ohne UDP von Hand weiter.</translation>
    </message>
    <message>
        <source>Port mapping is off.</source>
        <translation>Die Portweiterleitung ist aus.</translation>
    </message>
    <message>
        <source>There is no IPv4 router to ask for a port.</source>
        <translation>Es gibt keinen IPv4-Router, der einen Port weiterleiten könnte.</translation>
    </message>
    <message>
        <source>This host has a public address, and needs no port mapped.</source>
        <translation>Dieser Rechner hat eine öffentliche Adresse und braucht keine Portweiterleitung.</translation>
    </message>
    <message>
        <source>Spate is still asking the router at %1 for a port.</source>
        <translation>Spate bittet den Router %1 noch um einen Port.</translation>
    </message>
    <message>
        <source>The router at %1 does not answer to PCP, NAT-PMP or UPnP.</source>
        <translation>Der Router %1 antwortet nicht auf PCP, NAT-PMP oder UPnP.</translation>
    </message>
    <message>
        <source>Turn one of them on in the router&apos;s settings, or forward UDP and TCP port %1 to this host by hand.</source>
        <translation>Schalten Sie eines davon im Router ein oder leiten Sie UDP- und TCP-Port %1 von Hand an diesen Rechner weiter.</translation>
    </message>
    <message>
        <source>The router at %1 speaks %2, but %3.</source>
        <translation>Der Router %1 spricht %2, meldet aber: %3.</translation>
    </message>
    <message>
        <source>Allow this host to map ports in the router&apos;s settings, or forward UDP and TCP port %1 to this host by hand.</source>
        <translation>Erlauben Sie diesem Rechner im Router Portfreigaben oder leiten Sie UDP- und TCP-Port %1 von Hand an ihn weiter.</translation>
    </message>
    <message>
        <source>This host is seen as %1, at one port for all peers, so they can call through the DHT.</source>
        <translation>Dieser Rechner erscheint als %1, mit einem Port für alle Peers. Sie können ihn daher über die DHT erreichen.</translation>
    </message>
    <message>
        <source>This host is seen as %1, but its NAT picks a new port for each peer.</source>
        <translation>Dieser Rechner erscheint als %1, aber sein NAT wählt für jeden Peer einen neuen Port.</translation>
    </message>
    <message>
        <source>Peers can call through the DHT, unless their NAT does that too.</source>
        <translation>Peers können ihn über die DHT erreichen, sofern ihr NAT das nicht auch tut.</translation>
    </message>
    <message>
        <source>For those, Spate knows %1 listed relays.</source>
        <translation>Öffentliche Relays, die Spate für diesen Fall kennt: %1.</translation>
    </message>
    <message>
        <source>For those, get the port mapped, or name a relay under “%1” in Settings.</source>
        <translation>Lassen Sie für diesen Fall den Port weiterleiten oder nennen Sie in den Einstellungen unter „%1“ ein Relay.</translation>
    </message>
    <message>
        <source>Peers on the internet can call %1, unless a firewall stops them.</source>
        <translation>Peers im Internet können %1 erreichen, sofern keine Firewall sie hindert.</translation>
    </message>
    <message>
        <source>Peers on the internet can call through the relay.</source>
        <translation>Peers im Internet können sich über das Relay verbinden.</translation>
    </message>
    <message>
        <source>Only programs on this host can call.</source>
        <translation>Nur Programme auf diesem Rechner können sich verbinden.</translation>
    </message>
    <message>
        <source>Unless its port is forwarded, this host can call peers on the internet but not be called over IPv4.</source>
        <translation>Ohne Portweiterleitung erreicht dieser Rechner Peers im Internet, ist aber über IPv4 selbst nicht erreichbar.</translation>
    </message>
    <message>
        <source>It is seen as %1 by %2 peers.</source>
        <translation>Er erscheint als %1 (Peers, die das melden: %2).</translation>
    </message>
    <message>
        <source>Its NAT picks a new port for each peer, which defeats most hole punching.</source>
        <translation>Sein NAT wählt für jeden Peer einen neuen Port, woran Hole Punching meist scheitert.</translation>
    </message>
    <message>
        <source>Peers with IPv6 can call %1, if the router lets them.</source>
        <translation>Peers mit IPv6 können %1 erreichen, wenn der Router es zulässt.</translation>
    </message>
    <message>
        <source>To share with somebody who is also behind NAT, get the port mapped, or name a relay under “%1” in Settings.</source>
        <translation>Um mit jemandem zu teilen, der auch hinter NAT ist, lassen Sie den Port weiterleiten oder nennen Sie in den Einstellungen unter „%1“ ein Relay.</translation>
    </message>
    <message>
        <source>This is a relay for %1 peers, and carries %2 pairs.</source>
        <translation>Dies ist ein Relay. Peers: %1, vermittelte Paare: %2.</translation>
    </message>
    <message>
        <source>It is listed in the DHT for anybody to use.</source>
        <translation>Es ist in der DHT für alle verzeichnet.</translation>
    </message>
    <message>
        <source>It is listed in the DHT, but is behind a NAT with no mapped port.</source>
        <translation>Es ist in der DHT verzeichnet, steht aber hinter einem NAT ohne Portweiterleitung.</translation>
    </message>
    <message>
        <source>Forward UDP and TCP port %1 to this host, if you have not.</source>
        <translation>Leiten Sie UDP- und TCP-Port %1 an diesen Rechner weiter, falls noch nicht geschehen.</translation>
    </message>
    <message>
        <source>Spate is still calling the relay at %1.</source>
        <translation>Spate verbindet sich noch mit dem Relay %1.</translation>
    </message>
    <message>
        <source>The relay at %1 does not answer.</source>
        <translation>Das Relay %1 antwortet nicht.</translation>
    </message>
    <message>
        <source>Check the address, that the relay runs, and that its firewall lets in UDP and TCP.</source>
        <translation>Prüfen Sie die Adresse, ob das Relay läuft und ob seine Firewall UDP und TCP zulässt.</translation>
    </message>
    <message>
        <source>The Spate at %1 is not a relay.</source>
        <translation>Das Spate unter %1 ist kein Relay.</translation>
    </message>
    <message>
        <source>Ask its owner to turn on “%1”.</source>
        <translation>Bitten Sie den Betreiber, „%1“ einzuschalten.</translation>
    </message>
    <message>
        <source>The relay at %1 is full.</source>
        <translation>Das Relay %1 ist voll.</translation>
    </message>
    <message>
        <source>Use another, or raise its limits.</source>
        <translation>Nutzen Sie ein anderes oder erhöhen Sie seine Limits.</translation>
    </message>
    <message>
        <source>Spate is registered with the relay at %1, but by TCP, since UDP did not get through.</source>
        <translation>Spate ist beim Relay %1 angemeldet, aber per TCP, weil UDP nicht durchkam.</translation>
    </message>
    <message>
        <source>Spate is registered with the relay at %1.</source>
        <translation>Spate ist beim Relay %1 angemeldet.</translation>
    </message>
    <message>
        <source>Allow UDP to it, which is faster and lets peers find a direct path.</source>
        <translation>Erlauben Sie UDP dorthin. Das ist schneller und lässt Peers einen direkten Weg finden.</translation>
    </message>
    <message>
        <source>Spate has no address for a relay, since it %1.</source>
        <translation>Spate hat für ein Relay keine Adresse: %1.</translation>
    </message>
    <message>
        <source>Check the name under “%1” in Settings.</source>
        <translation>Prüfen Sie den Namen in den Einstellungen unter „%1“.</translation>
    </message>
    <message>
        <source>Spate is taking up new settings.</source>
        <translation>Spate übernimmt neue Einstellungen.</translation>
    </message>
    <message>
        <source>Spate is off the network: %1.</source>
        <translation>Spate ist nicht im Netz: %1.</translation>
    </message>
    <message>
        <source>Bring the network up, or change “%1” and “%2” in Settings.</source>
        <translation>Aktivieren Sie das Netz oder ändern Sie „%1“ und „%2“ in den Einstellungen.</translation>
    </message>
    <message>
        <source>%1 already exists and is different (and %2 more).</source>
        <translation>%1 gibt es schon, mit anderem Inhalt (weitere: %2).</translation>
    </message>
    <message>
        <source>%1 already exists and is different.</source>
        <translation>%1 gibt es schon, mit anderem Inhalt.</translation>
    </message>
    <message>
        <source>%1 is a folder that is not empty, where the share has a file or link.</source>
        <translation>%1 ist ein nicht leerer Ordner, in der Freigabe aber eine Datei oder ein Link.</translation>
    </message>
</context>
<context>
    <name>FolderField</name>
    <message>
        <source>Browse…</source>
        <translation>Durchsuchen…</translation>
    </message>
</context>
<context>
    <name>InfoTab</name>
    <message>
        <source>Path</source>
        <translation>Pfad</translation>
    </message>
    <message>
        <source>Link</source>
        <translation>Link</translation>
    </message>
    <message>
        <source>Id</source>
        <translation>ID</translation>
    </message>
    <message>
        <source>Size</source>
        <translation>Größe</translation>
    </message>
    <message>
        <source>Health</source>
        <translation>Kopien</translation>
    </message>
    <message>
        <source>Received</source>
        <translation>Empfangen</translation>
    </message>
    <message>
        <source>Sent</source>
        <translation>Gesendet</translation>
    </message>
    <message>
        <source>Added</source>
        <translation>Hinzugefügt</translation>
    </message>
    <message>
        <source>Origin</source>
        <translation>Herkunft</translation>
    </message>
    <message>
        <source>Own limits</source>
        <translation>Eigene Limits</translation>
    </message>
    <message>
        <source>About the share</source>
        <translation>Über die Freigabe</translation>
    </message>
    <message>
        <source>None: it is a mirror, which keeps %1 of each block</source>
        <translation>Keiner: Es ist ein Spiegel, der %1 jedes Blocks aufbewahrt</translation>
    </message>
    <message>
        <source>Not known yet</source>
        <translation>Noch unbekannt</translation>
    </message>
    <message>
        <source>%1 of %2</source>
        <translation>%1 von %2</translation>
    </message>
    <message>
        <source>Not known</source>
        <translation>Unbekannt</translation>
    </message>
    <message>
        <source>%1, a ratio of %2</source>
        <translation>%1, ein Verhältnis von %2</translation>
    </message>
    <message>
        <source>Shared from here</source>
        <translation>Von hier geteilt</translation>
    </message>
    <message>
        <source>Fetched by its link</source>
        <translation>Über den Link geladen</translation>
    </message>
    <message>
        <source>None</source>
        <translation>Keine</translation>
    </message>
    <message>
        <source>Copies online: %1, counted by the rarest block</source>
        <translation>%1 online, gezählt am seltensten Block</translation>
    </message>
    <message>
        <source>Version</source>
        <translation>Version</translation>
    </message>
    <message>
        <source>Reused</source>
        <translation>Wiederverwendet</translation>
    </message>
    <message>
        <source>%1 was already here, and was not fetched</source>
        <translation>%1 waren schon vorhanden und wurden nicht geladen</translation>
    </message>
    <message>
        <source>Nothing</source>
        <translation>Nichts</translation>
    </message>
</context>
<context>
    <name>Launch</name>
    <message>
        <source>it is already running, but does not answer</source>
        <translation>es läuft bereits, antwortet aber nicht</translation>
    </message>
</context>
<context>
    <name>LimitsDialog</name>
    <message>
        <source>Download limit</source>
        <translation>Download-Limit</translation>
    </message>
    <message>
        <source>No limit</source>
        <translation>Kein Limit</translation>
    </message>
    <message>
        <source>Upload limit</source>
        <translation>Upload-Limit</translation>
    </message>
    <message>
        <source>What is wrong with the limits</source>
        <translation>Was an den Limits falsch ist</translation>
    </message>
    <message>
        <source>Limits of One Share</source>
        <translation>Limits einer Freigabe</translation>
    </message>
    <message>
        <source>&amp;Download limit:</source>
        <translation>&amp;Download-Limit:</translation>
    </message>
    <message>
        <source>&amp;Upload limit:</source>
        <translation>&amp;Upload-Limit:</translation>
    </message>
    <message>
        <source>The limits for all shares, in Settings, apply as well.</source>
        <translation>Die Limits für alle Freigaben aus den Einstellungen gelten zusätzlich.</translation>
    </message>
</context>
<context>
    <name>LinkDialog</name>
    <message>
        <source>Link</source>
        <translation>Link</translation>
    </message>
    <message>
        <source>The link as a QR code</source>
        <translation>Der Link als QR-Code</translation>
    </message>
    <message>
        <source>&amp;Copy Link</source>
        <translation>&amp;Link kopieren</translation>
    </message>
    <message>
        <source>What is wrong with the share</source>
        <translation>Was mit der Freigabe nicht stimmt</translation>
    </message>
    <message>
        <source>Reading the files</source>
        <translation>Dateien werden gelesen</translation>
    </message>
    <message>
        <source>Whoever has this link can fetch it, for as long as you or another peer keeps Spate running.</source>
        <translation>Wer diesen Link hat, kann die Freigabe laden, solange Spate bei Ihnen oder einem anderen Peer läuft.</translation>
    </message>
    <message>
        <source>Ways to pass it on</source>
        <translation>Wege zum Weitergeben</translation>
    </message>
    <message>
        <source>Short Code</source>
        <translation>Kurzcode</translation>
    </message>
    <message>
        <source>Browser</source>
        <translation>Browser</translation>
    </message>
    <message>
        <source>This share is no longer in the list.</source>
        <translation>Diese Freigabe steht nicht mehr in der Liste.</translation>
    </message>
    <message>
        <source>Reading the files: %1 of %2. The link appears when that is done.</source>
        <translation>Dateien werden gelesen: %1 von %2. Danach erscheint der Link.</translation>
    </message>
    <message>
        <source>There is no link yet.</source>
        <translation>Es gibt noch keinen Link.</translation>
    </message>
    <message>
        <source>It is paused, so nobody can fetch it from you.</source>
        <translation>Sie ist angehalten, daher kann niemand sie von Ihnen laden.</translation>
    </message>
    <message>
        <source>The link stays the same, and leads to the newest version.</source>
        <translation>Der Link bleibt gleich und führt zur neuesten Version.</translation>
    </message>
</context>
<context>
    <name>MeetingWords</name>
    <message>
        <source>Spate cannot reach the public directory (the DHT) in which it looks for the sharer. This network may block it. Try another network, or ask the sharer for a link that names a relay.</source>
        <translation>Spate erreicht das öffentliche Verzeichnis (die DHT) nicht, in dem es den Absender sucht. Dieses Netz sperrt es vielleicht. Versuchen Sie ein anderes Netz oder bitten Sie um einen Link, der ein Relay nennt.</translation>
    </message>
    <message>
        <source>Nobody is listed as sharing this, and the link&apos;s own addresses do not answer. Ask the sharer to check that Spate is running.</source>
        <translation>Niemand ist für diese Freigabe verzeichnet, und die Adressen im Link antworten nicht. Bitten Sie den Absender zu prüfen, ob Spate läuft.</translation>
    </message>
    <message>
        <source>The sharer is listed, but does not answer. Ask them to check that Spate is still running.</source>
        <translation>Der Absender ist verzeichnet, antwortet aber nicht. Bitten Sie ihn zu prüfen, ob Spate noch läuft.</translation>
    </message>
    <message>
        <source>The sharer is running, but no direct connection could be made.</source>
        <translation>Der Absender ist online, aber eine direkte Verbindung kam nicht zustande.</translation>
    </message>
    <message>
        <source>The sharer is running at %1, but no direct connection could be made.</source>
        <translation>Der Absender ist unter %1 online, aber eine direkte Verbindung kam nicht zustande.</translation>
    </message>
    <message>
        <source>Your network: %1. Theirs: %2.</source>
        <translation>Ihr Netz: %1. Das andere: %2.</translation>
    </message>
    <message>
        <source>A public relay could connect you. Allow those on the Relays page of Settings.</source>
        <translation>Ein öffentliches Relay könnte Sie verbinden. Erlauben Sie das in den Einstellungen unter „Relays“.</translation>
    </message>
    <message>
        <source>A public relay could connect you, but the sharer has turned those off. Ask them to allow them.</source>
        <translation>Ein öffentliches Relay könnte Sie verbinden, doch der Absender hat das abgeschaltet. Bitten Sie ihn, es zu erlauben.</translation>
    </message>
    <message>
        <source>One of you must forward Spate&apos;s port on the router, or name a relay in Settings.</source>
        <translation>Eine Seite muss den Port von Spate im Router weiterleiten oder in den Einstellungen ein Relay nennen.</translation>
    </message>
    <message>
        <source>No public relay was found.</source>
        <translation>Es wurde kein öffentliches Relay gefunden.</translation>
    </message>
    <message>
        <source>Public relays tried in vain: %L1.</source>
        <translation>Vergeblich versuchte öffentliche Relays: %L1.</translation>
    </message>
    <message>
        <source>no NAT</source>
        <translation>kein NAT</translation>
    </message>
    <message>
        <source>a NAT that keeps one port</source>
        <translation>ein NAT, das einen Port beibehält</translation>
    </message>
    <message>
        <source>a strict NAT, which picks a port for each peer</source>
        <translation>ein strenges NAT, das für jeden Peer einen Port wählt</translation>
    </message>
    <message>
        <source>UDP is blocked</source>
        <translation>UDP ist gesperrt</translation>
    </message>
    <message>
        <source>not known</source>
        <translation>unbekannt</translation>
    </message>
</context>
<context>
    <name>MessageBar</name>
    <message>
        <source>Latest message</source>
        <translation>Neueste Meldung</translation>
    </message>
    <message>
        <source>Show All</source>
        <translation>Alle anzeigen</translation>
    </message>
    <message>
        <source>Messages</source>
        <translation>Meldungen</translation>
    </message>
    <message>
        <source>Messages, the latest first</source>
        <translation>Meldungen, die neueste zuerst</translation>
    </message>
    <message>
        <source>There have been no messages.</source>
        <translation>Es gab keine Meldungen.</translation>
    </message>
    <message>
        <source>Open</source>
        <translation>Öffnen</translation>
    </message>
</context>
<context>
    <name>NetworkDialog</name>
    <message>
        <source>Summary</source>
        <translation>Zusammenfassung</translation>
    </message>
    <message>
        <source>Network</source>
        <translation>Netzwerk</translation>
    </message>
    <message>
        <source>Findings</source>
        <translation>Befunde</translation>
    </message>
    <message>
        <source>Looking…</source>
        <translation>Wird geprüft …</translation>
    </message>
    <message>
        <source>All that is turned on works.</source>
        <translation>Alles, was eingeschaltet ist, funktioniert.</translation>
    </message>
    <message>
        <source>Spate works here, but some peers may be out of reach.</source>
        <translation>Spate funktioniert hier, aber manche Peers sind vielleicht nicht erreichbar.</translation>
    </message>
    <message>
        <source>Something does not work here.</source>
        <translation>Etwas funktioniert hier nicht.</translation>
    </message>
    <message>
        <source>Off</source>
        <translation>Aus</translation>
    </message>
    <message>
        <source>Works</source>
        <translation>Funktioniert</translation>
    </message>
    <message>
        <source>Warning</source>
        <translation>Warnung</translation>
    </message>
    <message>
        <source>Does not work</source>
        <translation>Funktioniert nicht</translation>
    </message>
    <message>
        <source>UDP</source>
        <translation>UDP</translation>
    </message>
    <message>
        <source>TCP</source>
        <translation>TCP</translation>
    </message>
    <message>
        <source>Local network</source>
        <translation>Lokales Netz</translation>
    </message>
    <message>
        <source>DHT</source>
        <translation>DHT</translation>
    </message>
    <message>
        <source>Port mapping</source>
        <translation>Portweiterleitung</translation>
    </message>
    <message>
        <source>Relay</source>
        <translation>Relay</translation>
    </message>
    <message>
        <source>Relaying for others</source>
        <translation>Relay für andere</translation>
    </message>
    <message>
        <source>Connections from outside</source>
        <translation>Verbindungen von außen</translation>
    </message>
</context>
<context>
    <name>Options</name>
    <message>
        <source>Spate&apos;s desktop app. It attaches to the daemon, or else starts an engine of its own.</source>
        <translation>Die Desktop-App von Spate. Sie verbindet sich mit dem Dienst oder startet eine eigene Engine.</translation>
    </message>
    <message>
        <source>The databases, keys and socket. Default: ~/.local/state/spate</source>
        <translation>Datenbanken, Schlüssel und Socket. Standard: ~/.local/state/spate</translation>
    </message>
    <message>
        <source>The settings file. Default: ~/.config/spate/spate.toml</source>
        <translation>Die Einstellungsdatei. Standard: ~/.config/spate/spate.toml</translation>
    </message>
    <message>
        <source>The address for peers. Default: all, on 7474 or a free port</source>
        <translation>Die Adresse für Peers. Standard: alle, auf 7474 oder einem freien Port</translation>
    </message>
    <message>
        <source>Find peers only through links and peer exchange</source>
        <translation>Peers nur über Links und Peer-Austausch finden</translation>
    </message>
    <message>
        <source>Control the daemon on another host, whose socket ssh -L has forwarded</source>
        <translation>Den Dienst auf einem anderen Rechner steuern, dessen Socket ssh -L weiterleitet</translation>
    </message>
    <message>
        <source>Print this help</source>
        <translation>Diese Hilfe ausgeben</translation>
    </message>
    <message>
        <source>Print the version</source>
        <translation>Die Version ausgeben</translation>
    </message>
    <message>
        <source>A link or a code to open, or a file or folder to share</source>
        <translation>Ein Link oder Code zum Öffnen oder eine Datei oder ein Ordner zum Teilen</translation>
    </message>
    <message>
        <source>--%1 needs a value.</source>
        <translation>--%1 braucht einen Wert.</translation>
    </message>
    <message>
        <source>--connect starts no engine, so --%1 has no use with it.</source>
        <translation>--connect startet keine Engine, daher ist --%1 damit nutzlos.</translation>
    </message>
</context>
<context>
    <name>PeerModel</name>
    <message>
        <source>%1 (has left)</source>
        <translation>%1 (nicht mehr da)</translation>
    </message>
    <message>
        <source>%1 (a mirror of %2)</source>
        <translation>%1 (ein Spiegel von %2)</translation>
    </message>
    <message>
        <source>Address</source>
        <translation>Adresse</translation>
    </message>
    <message>
        <source>Down</source>
        <translation>Download</translation>
    </message>
    <message>
        <source>Up</source>
        <translation>Upload</translation>
    </message>
    <message>
        <source>Round trip</source>
        <translation>Umlaufzeit</translation>
    </message>
    <message>
        <source>Loss</source>
        <translation>Verlust</translation>
    </message>
    <message>
        <source>Received</source>
        <translation>Empfangen</translation>
    </message>
    <message>
        <source>Repair</source>
        <translation>Reparatur</translation>
    </message>
    <message>
        <source>Sent</source>
        <translation>Gesendet</translation>
    </message>
    <message>
        <source>How much of what it sent was repair data</source>
        <translation>Wie viel des Gesendeten Reparaturdaten waren</translation>
    </message>
    <message>
        <source>How much of what it sends is lost on the way</source>
        <translation>Wie viel des Gesendeten unterwegs verloren geht</translation>
    </message>
</context>
<context>
    <name>ProblemBanner</name>
    <message>
        <source>What is wrong with the share</source>
        <translation>Was mit der Freigabe nicht stimmt</translation>
    </message>
    <message>
        <source>Keep Both</source>
        <translation>Beide behalten</translation>
    </message>
    <message>
        <source>Replace</source>
        <translation>Ersetzen</translation>
    </message>
    <message>
        <source>Another Folder…</source>
        <translation>Anderer Ordner…</translation>
    </message>
    <message>
        <source>Locate…</source>
        <translation>Ort angeben…</translation>
    </message>
    <message>
        <source>Share Again</source>
        <translation>Erneut teilen</translation>
    </message>
    <message>
        <source>Check Again</source>
        <translation>Erneut prüfen</translation>
    </message>
    <message>
        <source>Fetch Again…</source>
        <translation>Erneut laden…</translation>
    </message>
    <message>
        <source>Try Again</source>
        <translation>Erneut versuchen</translation>
    </message>
    <message>
        <source>Fetch This First</source>
        <translation>Zuerst laden</translation>
    </message>
    <message>
        <source>Turn Off the Limit</source>
        <translation>Limit ausschalten</translation>
    </message>
    <message>
        <source>Add a Peer…</source>
        <translation>Peer hinzufügen…</translation>
    </message>
    <message>
        <source>Check the Network…</source>
        <translation>Netzwerk prüfen…</translation>
    </message>
    <message>
        <source>Settings…</source>
        <translation>Einstellungen…</translation>
    </message>
    <message>
        <source>Remove…</source>
        <translation>Entfernen…</translation>
    </message>
    <message>
        <source>Publish New Version</source>
        <translation>Neue Version veröffentlichen</translation>
    </message>
    <message>
        <source>Publish Automatically</source>
        <translation>Automatisch veröffentlichen</translation>
    </message>
    <message>
        <source>Discard My Edits…</source>
        <translation>Änderungen verwerfen…</translation>
    </message>
    <message>
        <source>Open Folder</source>
        <translation>Ordner öffnen</translation>
    </message>
</context>
<context>
    <name>Prompts</name>
    <message>
        <source>Add a Peer</source>
        <translation>Peer hinzufügen</translation>
    </message>
    <message>
        <source>The &amp;address of a peer that has the share, such as 192.0.2.1:7474:</source>
        <translation>Die &amp;Adresse eines Peers, der die Freigabe hat, etwa 192.0.2.1:7474:</translation>
    </message>
    <message>
        <source>The whole &amp;path on the daemon&apos;s host:</source>
        <translation>&amp;Der vollständige Pfad auf dem Rechner des Dienstes:</translation>
    </message>
</context>
<context>
    <name>QPlatformTheme</name>
    <message>
        <source>OK</source>
        <translation>OK</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>Abbrechen</translation>
    </message>
    <message>
        <source>Close</source>
        <translation>Schließen</translation>
    </message>
</context>
<context>
    <name>QShortcut</name>
    <message>
        <source>Ctrl</source>
        <translation>Strg</translation>
    </message>
    <message>
        <source>Shift</source>
        <translation>Umschalt</translation>
    </message>
    <message>
        <source>Del</source>
        <translation>Entf</translation>
    </message>
</context>
<context>
    <name>QuantityField</name>
    <message>
        <source>KiB/s</source>
        <translation>KiB/s</translation>
    </message>
    <message>
        <source>MiB/s</source>
        <translation>MiB/s</translation>
    </message>
    <message>
        <source>Mbit/s</source>
        <translation>Mbit/s</translation>
    </message>
    <message>
        <source>minutes</source>
        <translation>Minuten</translation>
    </message>
    <message>
        <source>hours</source>
        <translation>Stunden</translation>
    </message>
    <message>
        <source>days</source>
        <translation>Tage</translation>
    </message>
    <message>
        <source>Unit of %1</source>
        <translation>Einheit für %1</translation>
    </message>
    <message>
        <source>%1: %2</source>
        <translation>%1: %2</translation>
    </message>
    <message>
        <source>“%1” is not a number such as %2.</source>
        <translation>„%1“ ist keine Zahl wie %2.</translation>
    </message>
    <message>
        <source>that is too large.</source>
        <translation>Das ist zu groß.</translation>
    </message>
    <message>
        <source>the lowest limit is 1 KiB/s.</source>
        <translation>Das kleinste Limit ist 1 KiB/s.</translation>
    </message>
</context>
<context>
    <name>QuitPrompt</name>
    <message>
        <source>Quit, and stop 1 share?</source>
        <translation>Beenden und 1 Freigabe anhalten?</translation>
    </message>
    <message numerus="yes">
        <source>Quit, and stop %Ln shares?</source>
        <translation>
            <numerusform>Beenden und %Ln Freigabe anhalten?</numerusform>
            <numerusform>Beenden und %Ln Freigaben anhalten?</numerusform>
        </translation>
    </message>
    <message>
        <source>Nothing is fetched or served while Spate is not running. Nothing is lost: it all goes on when you open Spate again.</source>
        <translation>Solange Spate nicht läuft, wird nichts geladen oder angeboten. Nichts geht verloren: Alles läuft weiter, wenn Sie Spate wieder öffnen.</translation>
    </message>
    <message>
        <source>Quit Spate</source>
        <translation>Spate beenden</translation>
    </message>
    <message>
        <source>&amp;Quit</source>
        <translation>&amp;Beenden</translation>
    </message>
    <message>
        <source>&amp;Minimise Instead</source>
        <translation>&amp;Stattdessen minimieren</translation>
    </message>
    <message>
        <source>The daemon carries on with 1 share.</source>
        <translation>Der Dienst läuft mit 1 Freigabe weiter.</translation>
    </message>
    <message numerus="yes">
        <source>The daemon carries on with %Ln shares.</source>
        <translation>
            <numerusform>Der Dienst läuft mit %Ln Freigabe weiter.</numerusform>
            <numerusform>Der Dienst läuft mit %Ln Freigaben weiter.</numerusform>
        </translation>
    </message>
    <message>
        <source>Quitting closes only this window. To stop the transfers, pause them first.</source>
        <translation>Beenden schließt nur dieses Fenster. Um die Übertragungen zu stoppen, halten Sie sie vorher an.</translation>
    </message>
    <message>
        <source>&amp;Do not remind me again</source>
        <translation>&amp;Nicht mehr erinnern</translation>
    </message>
</context>
<context>
    <name>RateGraph</name>
    <message>
        <source>Rate graph</source>
        <translation>Verlauf der Datenrate</translation>
    </message>
    <message>
        <source>What arrives, stacked by source. A pale stretch is all sources together, from while another share was selected.</source>
        <translation>Was ankommt, nach Quellen gestapelt. Ein blasser Abschnitt fasst alle Quellen zusammen; damals war eine andere Freigabe gewählt.</translation>
    </message>
    <message>
        <source>Down %1, up %2</source>
        <translation>Download %1, Upload %2</translation>
    </message>
    <message>
        <source>No traffic</source>
        <translation>Kein Datenverkehr</translation>
    </message>
    <message>
        <source>%L1 s ago</source>
        <translation>vor %L1 s</translation>
    </message>
    <message>
        <source>now</source>
        <translation>jetzt</translation>
    </message>
    <message>
        <source>up</source>
        <translation>Upload</translation>
    </message>
</context>
<context>
    <name>ScheduleEditor</name>
    <message>
        <source>At these times, these limits replace those on the Transfers page. Enter 0 for no limit.</source>
        <translation>Zu diesen Zeiten ersetzen diese Limits die der Seite „Übertragungen“. 0 bedeutet kein Limit.</translation>
    </message>
    <message>
        <source>&amp;Add a Time</source>
        <translation>&amp;Zeit hinzufügen</translation>
    </message>
</context>
<context>
    <name>SettingField</name>
    <message>
        <source>“%1”</source>
        <translation>„%1“</translation>
    </message>
    <message>
        <source>&amp;Save in:</source>
        <translation>&amp;Speichern in:</translation>
    </message>
    <message>
        <source>The Downloads folder</source>
        <translation>Der Ordner „Downloads“</translation>
    </message>
    <message>
        <source>&amp;Watch folder:</source>
        <translation>Ü&amp;berwachter Ordner:</translation>
    </message>
    <message>
        <source>None</source>
        <translation>Keine</translation>
    </message>
    <message>
        <source>The links in files that are put here are fetched.</source>
        <translation>Links in Dateien, die hier abgelegt werden, werden geladen.</translation>
    </message>
    <message>
        <source>Downloads at &amp;once:</source>
        <translation>&amp;Gleichzeitige Downloads:</translation>
    </message>
    <message>
        <source>No limit</source>
        <translation>Kein Limit</translation>
    </message>
    <message>
        <source>The others wait in a queue.</source>
        <translation>Die übrigen warten in einer Warteschlange.</translation>
    </message>
    <message>
        <source>&amp;Download limit:</source>
        <translation>D&amp;ownload-Limit:</translation>
    </message>
    <message>
        <source>&amp;Upload limit:</source>
        <translation>&amp;Upload-Limit:</translation>
    </message>
    <message>
        <source>&amp;Yield to other traffic</source>
        <translation>Anderem Datenver&amp;kehr Vorrang lassen</translation>
    </message>
    <message>
        <source>Stop seeding at &amp;ratio:</source>
        <translation>Anbieten bis &amp;Verhältnis:</translation>
    </message>
    <message>
        <source>Never</source>
        <translation>Nie</translation>
    </message>
    <message>
        <source>Stop seeding &amp;after:</source>
        <translation>&amp;Anbieten beenden nach:</translation>
    </message>
    <message>
        <source>Schedule</source>
        <translation>Zeitplan</translation>
    </message>
    <message>
        <source>&amp;Listen on:</source>
        <translation>&amp;Lauschen auf:</translation>
    </message>
    <message>
        <source>All addresses, on port 7474 if it is free</source>
        <translation>Alle Adressen, auf Port 7474, falls frei</translation>
    </message>
    <message>
        <source>An address and a port, such as 0.0.0.0:7474.</source>
        <translation>Eine Adresse mit Port, etwa 0.0.0.0:7474.</translation>
    </message>
    <message>
        <source>Only this &amp;interface:</source>
        <translation>Nur diese S&amp;chnittstelle:</translation>
    </message>
    <message>
        <source>Any</source>
        <translation>Beliebig</translation>
    </message>
    <message>
        <source>Such as wg0. Nothing is sent while it is down.</source>
        <translation>Etwa wg0. Solange sie inaktiv ist, wird nichts gesendet.</translation>
    </message>
    <message>
        <source>&amp;Find peers, and let them find this host</source>
        <translation>Peers &amp;finden und gefunden werden</translation>
    </message>
    <message>
        <source>Look on the local &amp;network</source>
        <translation>&amp;Im lokalen Netz suchen</translation>
    </message>
    <message>
        <source>Look in the Mainline &amp;DHT</source>
        <translation>In der Mainline-DH&amp;T suchen</translation>
    </message>
    <message>
        <source>&amp;Ask the router to map a port</source>
        <translation>Den Router um eine Port&amp;weiterleitung bitten</translation>
    </message>
    <message>
        <source>Always try these &amp;peers:</source>
        <translation>&amp;Diese Peers immer versuchen:</translation>
    </message>
    <message>
        <source>Each as HOST:PORT, with spaces between.</source>
        <translation>Jeweils als HOST:PORT, durch Leerzeichen getrennt.</translation>
    </message>
    <message>
        <source>Be &amp;visible to nearby devices</source>
        <translation>&amp;Für Geräte in der Nähe sichtbar sein</translation>
    </message>
    <message>
        <source>They can offer you files. Nothing is fetched until you accept.</source>
        <translation>Sie können Dateien anbieten. Geladen wird erst nach Ihrer Zusage.</translation>
    </message>
    <message>
        <source>Name of this d&amp;evice:</source>
        <translation>&amp;Name dieses Geräts:</translation>
    </message>
    <message>
        <source>The computer&apos;s name</source>
        <translation>Der Name des Rechners</translation>
    </message>
    <message>
        <source>&amp;Use public relays when there is no direct way</source>
        <translation>Öffentliche &amp;Relays nutzen, wenn es direkt nicht geht</translation>
    </message>
    <message>
        <source>A relay sees addresses and amounts, but cannot read the files.</source>
        <translation>Ein Relay sieht Adressen und Mengen, aber nicht die Dateien.</translation>
    </message>
    <message>
        <source>Be reached &amp;via relays:</source>
        <translation>&amp;Erreichbar über Relays:</translation>
    </message>
    <message>
        <source>Each as HOST:PORT. They go into your links.</source>
        <translation>Jeweils als HOST:PORT. Sie kommen in Ihre Links.</translation>
    </message>
    <message>
        <source>Be a &amp;relay for others</source>
        <translation>&amp;Relay für andere sein</translation>
    </message>
    <message>
        <source>&amp;List this relay publicly</source>
        <translation>Dieses Rela&amp;y öffentlich verzeichnen</translation>
    </message>
    <message>
        <source>Strangers can then find it, and use your bandwidth.</source>
        <translation>Fremde können es dann finden und Ihre Bandbreite nutzen.</translation>
    </message>
    <message>
        <source>Relay at mos&amp;t:</source>
        <translation>&amp;Höchstens weiterleiten:</translation>
    </message>
    <message>
        <source>The usual limit</source>
        <translation>Das übliche Limit</translation>
    </message>
    <message>
        <source>&amp;DHT nodes:</source>
        <translation>&amp;DHT-Knoten:</translation>
    </message>
    <message>
        <source>The public ones</source>
        <translation>Die öffentlichen</translation>
    </message>
    <message>
        <source>Let links&apos; &amp;web seeds be on this host or network</source>
        <translation>Web-Seeds aus Links auch im eigenen Net&amp;z erlauben</translation>
    </message>
    <message>
        <source>Prometheus &amp;metrics:</source>
        <translation>Prometheus-&amp;Metriken:</translation>
    </message>
    <message>
        <source>Off</source>
        <translation>Aus</translation>
    </message>
    <message>
        <source>A port on loopback, or an address and a port.</source>
        <translation>Ein Port auf Loopback oder eine Adresse mit Port.</translation>
    </message>
    <message>
        <source>&amp;Log:</source>
        <translation>&amp;Protokoll:</translation>
    </message>
    <message>
        <source>Log</source>
        <translation>Protokoll</translation>
    </message>
    <message>
        <source>The usual</source>
        <translation>Wie üblich</translation>
    </message>
    <message>
        <source>Errors only</source>
        <translation>Nur Fehler</translation>
    </message>
    <message>
        <source>Errors and warnings</source>
        <translation>Fehler und Warnungen</translation>
    </message>
    <message>
        <source>Each thing that happens</source>
        <translation>Jedes Ereignis</translation>
    </message>
    <message>
        <source>Everything, for debugging</source>
        <translation>Alles, zur Fehlersuche</translation>
    </message>
</context>
<context>
    <name>SettingsDialog</name>
    <message>
        <source>What is wrong with the settings</source>
        <translation>Was an den Einstellungen falsch ist</translation>
    </message>
    <message>
        <source>Settings of %1</source>
        <translation>Einstellungen von %1</translation>
    </message>
    <message>
        <source>Settings</source>
        <translation>Einstellungen</translation>
    </message>
    <message>
        <source>The daemon&apos;s settings cannot be shown. %1</source>
        <translation>Die Einstellungen des Dienstes können nicht angezeigt werden. %1</translation>
    </message>
    <message>
        <source>General</source>
        <translation>Allgemein</translation>
    </message>
    <message>
        <source>Colours</source>
        <translation>Farben</translation>
    </message>
    <message>
        <source>As the desktop</source>
        <translation>Wie der Desktop</translation>
    </message>
    <message>
        <source>Light</source>
        <translation>Hell</translation>
    </message>
    <message>
        <source>Dark</source>
        <translation>Dunkel</translation>
    </message>
    <message>
        <source>&amp;Colours:</source>
        <translation>&amp;Farben:</translation>
    </message>
    <message>
        <source>Stay in the &amp;tray when the window is closed</source>
        <translation>Beim &amp;Schließen des Fensters im Infobereich bleiben</translation>
    </message>
    <message>
        <source>&amp;Notify me when a download is complete</source>
        <translation>&amp;Benachrichtigen, wenn ein Download fertig ist</translation>
    </message>
    <message>
        <source>&amp;Remind me on quitting that a daemon carries on</source>
        <translation>Beim Beenden &amp;erinnern, dass ein Dienst weiterläuft</translation>
    </message>
    <message>
        <source>Make new shares &amp;private</source>
        <translation>&amp;Neue Freigaben privat machen</translation>
    </message>
    <message>
        <source>Otherwise whoever shares the same content gets the same link, and helps to serve it.</source>
        <translation>Sonst erhält jeder, der denselben Inhalt teilt, denselben Link und hilft beim Anbieten.</translation>
    </message>
    <message>
        <source>Transfers</source>
        <translation>Übertragungen</translation>
    </message>
    <message>
        <source>Schedule</source>
        <translation>Zeitplan</translation>
    </message>
    <message>
        <source>Network</source>
        <translation>Netzwerk</translation>
    </message>
    <message>
        <source>Relays</source>
        <translation>Relays</translation>
    </message>
    <message>
        <source>Advanced</source>
        <translation>Erweitert</translation>
    </message>
    <message>
        <source>A flag on the command line has set this.</source>
        <translation>Eine Option der Befehlszeile legt dies fest.</translation>
    </message>
    <message>
        <source>Settings file:</source>
        <translation>Einstellungsdatei:</translation>
    </message>
    <message>
        <source>Nothing was changed. %1</source>
        <translation>Nichts wurde geändert. %1</translation>
    </message>
</context>
<context>
    <name>ShareOrder</name>
    <message>
        <source>Files</source>
        <translation>Dateien</translation>
    </message>
</context>
<context>
    <name>StatusLine</name>
    <message>
        <source>Turns the limits off for now. Settings keeps them.</source>
        <translation>Schaltet die Limits vorübergehend aus. Sie bleiben in den Einstellungen.</translation>
    </message>
    <message>
        <source>Not connected</source>
        <translation>Nicht verbunden</translation>
    </message>
    <message>
        <source>Starting…</source>
        <translation>Startet …</translation>
    </message>
    <message>
        <source>Transfers run while this app does</source>
        <translation>Übertragungen laufen, solange die App läuft</translation>
    </message>
    <message>
        <source>Connected to the daemon on %1</source>
        <translation>Mit dem Dienst auf %1 verbunden</translation>
    </message>
    <message>
        <source>Connected to the daemon</source>
        <translation>Mit dem Dienst verbunden</translation>
    </message>
    <message>
        <source>1 peer</source>
        <translation>1 Peer</translation>
    </message>
    <message numerus="yes">
        <source>%Ln peers</source>
        <translation>
            <numerusform>%Ln Peer</numerusform>
            <numerusform>%Ln Peers</numerusform>
        </translation>
    </message>
    <message>
        <source>↓ %1</source>
        <translation>↓ %1</translation>
    </message>
    <message>
        <source>Down %1</source>
        <translation>Download %1</translation>
    </message>
    <message>
        <source>↑ %1</source>
        <translation>↑ %1</translation>
    </message>
    <message>
        <source>Up %1</source>
        <translation>Upload %1</translation>
    </message>
    <message>
        <source>Scheduled limit: %1</source>
        <translation>Limit nach Zeitplan: %1</translation>
    </message>
    <message>
        <source>Limit: %1</source>
        <translation>Limit: %1</translation>
    </message>
</context>
<context>
    <name>TextDialogs</name>
    <message>
        <source>A note or a web address. The receiver is shown it.</source>
        <translation>Eine Notiz oder Webadresse. Sie wird dem Empfänger angezeigt.</translation>
    </message>
    <message>
        <source>&amp;Share</source>
        <translation>&amp;Teilen</translation>
    </message>
    <message>
        <source>Share Text</source>
        <translation>Text teilen</translation>
    </message>
    <message>
        <source>&amp;Copy Text</source>
        <translation>Text &amp;kopieren</translation>
    </message>
    <message>
        <source>Shared Text</source>
        <translation>Geteilter Text</translation>
    </message>
</context>
<context>
    <name>Units</name>
    <message>
        <source>%1 KiB</source>
        <translation>%1 KiB</translation>
    </message>
    <message>
        <source>%1 MiB</source>
        <translation>%1 MiB</translation>
    </message>
    <message>
        <source>%1 GiB</source>
        <translation>%1 GiB</translation>
    </message>
    <message>
        <source>%1 TiB</source>
        <translation>%1 TiB</translation>
    </message>
    <message>
        <source>%1 PiB</source>
        <translation>%1 PiB</translation>
    </message>
    <message>
        <source>%1 EiB</source>
        <translation>%1 EiB</translation>
    </message>
    <message>
        <source>%1 B</source>
        <translation>%1 B</translation>
    </message>
    <message>
        <source>%1/s</source>
        <translation>%1/s</translation>
    </message>
    <message>
        <source>%1 s</source>
        <translation>%1 s</translation>
    </message>
    <message>
        <source>%1 min %2 s</source>
        <translation>%1 min %2 s</translation>
    </message>
    <message>
        <source>%1 h %2 min</source>
        <translation>%1 h %2 min</translation>
    </message>
    <message numerus="yes">
        <source>%Ln days</source>
        <translation>
            <numerusform>%Ln Tag</numerusform>
            <numerusform>%Ln Tage</numerusform>
        </translation>
    </message>
    <message>
        <source>over a year</source>
        <translation>über ein Jahr</translation>
    </message>
    <message>
        <source>%1 ms</source>
        <translation>%1 ms</translation>
    </message>
    <message>
        <source>%1%</source>
        <translation>%1 %</translation>
    </message>
</context>
<context>
    <name>VersionWords</name>
    <message>
        <source>No new version was made</source>
        <translation>Keine neue Version erstellt</translation>
    </message>
    <message>
        <source>The update has failed</source>
        <translation>Aktualisierung fehlgeschlagen</translation>
    </message>
    <message>
        <source>Fetching version %L1</source>
        <translation>Version %L1 wird geladen</translation>
    </message>
    <message>
        <source>Changes to publish</source>
        <translation>Unveröffentlichte Änderungen</translation>
    </message>
    <message>
        <source>Seeding version %L1</source>
        <translation>Version %L1 wird angeboten</translation>
    </message>
    <message>
        <source>Seeding</source>
        <translation>Wird angeboten</translation>
    </message>
    <message>
        <source>None: this link always leads to the same files</source>
        <translation>Keine: Dieser Link führt immer zu denselben Dateien</translation>
    </message>
    <message>
        <source>%L1, published on %2.</source>
        <translation>%L1, veröffentlicht am %2.</translation>
    </message>
    <message>
        <source>Not known yet.</source>
        <translation>Noch nicht bekannt.</translation>
    </message>
    <message>
        <source>Changes are published automatically.</source>
        <translation>Änderungen werden automatisch veröffentlicht.</translation>
    </message>
    <message>
        <source>Changes are published when you say so.</source>
        <translation>Änderungen werden erst auf Ihren Wunsch veröffentlicht.</translation>
    </message>
    <message>
        <source>Updates are followed.</source>
        <translation>Neue Versionen werden geladen.</translation>
    </message>
    <message>
        <source>Updates are not followed.</source>
        <translation>Neue Versionen werden nicht geladen.</translation>
    </message>
    <message>
        <source>No new version was made. The last one is still served.</source>
        <translation>Es wurde keine neue Version erstellt. Die letzte wird weiter angeboten.</translation>
    </message>
    <message>
        <source>The update could not be applied, and will be tried again.</source>
        <translation>Die Aktualisierung ist fehlgeschlagen und wird erneut versucht.</translation>
    </message>
    <message>
        <source>The files have changed. A new version is published once they have settled.</source>
        <translation>Die Dateien wurden geändert. Sobald sie sich nicht mehr ändern, wird eine neue Version veröffentlicht.</translation>
    </message>
    <message>
        <source>The files have changed. Publish a new version, and everyone who follows the link gets it.</source>
        <translation>Die Dateien wurden geändert. Veröffentlichen Sie eine neue Version, und alle, die dem Link folgen, erhalten sie.</translation>
    </message>
    <message>
        <source>You have changed files here. Updates keep your edits.</source>
        <translation>Sie haben hier Dateien geändert. Ihre Änderungen bleiben bei Aktualisierungen erhalten.</translation>
    </message>
    <message>
        <source>%L1 more</source>
        <translation>%L1 weitere</translation>
    </message>
    <message>
        <source>Your edits were kept, so these files are not the publisher&apos;s: %1.</source>
        <translation>Ihre Änderungen wurden behalten. Diese Dateien weichen daher von der Veröffentlichung ab: %1.</translation>
    </message>
    <message>
        <source>Version %1 of “%2” is published.</source>
        <translation>Version %1 von „%2“ ist veröffentlicht.</translation>
    </message>
    <message>
        <source>“%1” has been updated to version %2.</source>
        <translation>„%1“ wurde auf Version %2 aktualisiert.</translation>
    </message>
    <message>
        <source>%1 of %2 was reused.</source>
        <translation>%1 von %2 wurden wiederverwendet.</translation>
    </message>
    <message>
        <source>Your edits were kept.</source>
        <translation>Ihre Änderungen wurden behalten.</translation>
    </message>
</context>
<context>
    <name>Welcome</name>
    <message>
        <source>Name a file or folder on the daemon&apos;s host. You get a link to send to whoever should have it.</source>
        <translation>Nennen Sie eine Datei oder einen Ordner auf dem Rechner des Dienstes. Sie erhalten einen Link zum Weitergeben.</translation>
    </message>
    <message>
        <source>Drop a file or folder on this window. You get a link to send to whoever should have it.</source>
        <translation>Ziehen Sie eine Datei oder einen Ordner in dieses Fenster. Sie erhalten einen Link zum Weitergeben.</translation>
    </message>
    <message>
        <source>Paste a spate: link here with %1, or enter a short code. Then choose the files, and a folder.</source>
        <translation>Fügen Sie mit %1 einen spate:-Link ein oder geben Sie einen Kurzcode ein. Wählen Sie dann Dateien und Ordner.</translation>
    </message>
    <message>
        <source>Spate</source>
        <translation>Spate</translation>
    </message>
    <message>
        <source>Share something</source>
        <translation>Etwas teilen</translation>
    </message>
    <message>
        <source>Fetch something</source>
        <translation>Etwas laden</translation>
    </message>
</context>
<context>
    <name>Wording</name>
    <message>
        <source>Share %1</source>
        <translation>Freigabe %1</translation>
    </message>
    <message>
        <source>Seeding, but files have changed</source>
        <translation>Wird angeboten, Dateien geändert</translation>
    </message>
    <message>
        <source>Stalled: the sharer&apos;s files have changed</source>
        <translation>Stockt: Dateien des Absenders geändert</translation>
    </message>
    <message>
        <source>Reading the files</source>
        <translation>Dateien werden gelesen</translation>
    </message>
    <message>
        <source>Looking for peers</source>
        <translation>Sucht Peers</translation>
    </message>
    <message>
        <source>Checking files</source>
        <translation>Dateien werden geprüft</translation>
    </message>
    <message>
        <source>Filling a mirror of %1</source>
        <translation>Füllt einen Spiegel von %1</translation>
    </message>
    <message>
        <source>Fetching</source>
        <translation>Wird geladen</translation>
    </message>
    <message>
        <source>Finishing</source>
        <translation>Wird abgeschlossen</translation>
    </message>
    <message>
        <source>Moving the files</source>
        <translation>Dateien werden verschoben</translation>
    </message>
    <message>
        <source>Number %L1 in the queue</source>
        <translation>Platz %L1 in der Warteschlange</translation>
    </message>
    <message>
        <source>Seeding</source>
        <translation>Wird angeboten</translation>
    </message>
    <message>
        <source>Mirroring %1</source>
        <translation>Spiegelt %1</translation>
    </message>
    <message>
        <source>Paused</source>
        <translation>Angehalten</translation>
    </message>
    <message>
        <source>Stopped: the name is taken</source>
        <translation>Gestoppt: Name vergeben</translation>
    </message>
    <message>
        <source>Stopped: the disk is full</source>
        <translation>Gestoppt: Datenträger voll</translation>
    </message>
    <message>
        <source>Stopped: no permission</source>
        <translation>Gestoppt: keine Berechtigung</translation>
    </message>
    <message>
        <source>Failed: %1</source>
        <translation>Fehlgeschlagen: %1</translation>
    </message>
    <message>
        <source>The files are missing</source>
        <translation>Die Dateien fehlen</translation>
    </message>
    <message>
        <source>The files are no longer at %1. If you moved or renamed them, show Spate where they are.</source>
        <translation>Die Dateien liegen nicht mehr unter %1. Falls Sie sie verschoben oder umbenannt haben, zeigen Sie Spate, wo sie sind.</translation>
    </message>
    <message>
        <source>Waiting for a drive</source>
        <translation>Wartet auf ein Laufwerk</translation>
    </message>
    <message>
        <source>%1 cannot be reached. Connect its drive, or show Spate where the files are now.</source>
        <translation>%1 ist nicht erreichbar. Schließen Sie das Laufwerk an oder zeigen Sie Spate, wo die Dateien jetzt sind.</translation>
    </message>
    <message>
        <source>Waiting for the network</source>
        <translation>Wartet auf das Netzwerk</translation>
    </message>
    <message>
        <source>Waiting</source>
        <translation>Wartet</translation>
    </message>
    <message>
        <source>As many downloads are running as Settings allows. This one starts when its turn comes.</source>
        <translation>Es laufen so viele Downloads, wie die Einstellungen erlauben. Dieser startet, wenn er an der Reihe ist.</translation>
    </message>
    <message>
        <source>The link no longer matches these files. Share them again to get a new link.</source>
        <translation>Der Link passt nicht mehr zu diesen Dateien. Teilen Sie sie erneut, um einen neuen Link zu erhalten.</translation>
    </message>
    <message>
        <source>%1 Tried: %2.</source>
        <translation>%1 Versucht: %2.</translation>
    </message>
    <message>
        <source>A peer behind the relay %1</source>
        <translation>Ein Peer hinter dem Relay %1</translation>
    </message>
    <message>
        <source>%1 by TCP</source>
        <translation>%1 über TCP</translation>
    </message>
    <message>
        <source>Somebody tried a wrong code. Tries left: %L1.</source>
        <translation>Jemand hat einen falschen Code versucht. Verbleibende Versuche: %L1.</translation>
    </message>
    <message>
        <source>The code has been used, and the receiver has the link.</source>
        <translation>Der Code wurde verwendet, und der Empfänger hat den Link.</translation>
    </message>
    <message>
        <source>The receiver has everything.</source>
        <translation>Der Empfänger hat alles.</translation>
    </message>
    <message>
        <source>The code has ended after too many wrong tries. Nobody got the link from it.</source>
        <translation>Der Code wurde nach zu vielen Fehlversuchen beendet. Niemand hat darüber den Link erhalten.</translation>
    </message>
    <message>
        <source>The code has expired unused.</source>
        <translation>Der Code ist ungenutzt abgelaufen.</translation>
    </message>
    <message>
        <source>There is no code. %1</source>
        <translation>Es gibt keinen Code. %1</translation>
    </message>
    <message>
        <source>The link is damaged: a character is wrong or missing. Copy it again.</source>
        <translation>Der Link ist beschädigt: Ein Zeichen ist falsch oder fehlt. Kopieren Sie ihn erneut.</translation>
    </message>
    <message>
        <source>Slowed by your limit</source>
        <translation>Durch Ihr Limit gebremst</translation>
    </message>
    <message>
        <source>Little is arriving, and your download limit of %1 is on.</source>
        <translation>Es kommt wenig an, und Ihr Download-Limit von %1 ist eingeschaltet.</translation>
    </message>
    <message>
        <source>Stalled: no peer is known</source>
        <translation>Stockt: kein Peer bekannt</translation>
    </message>
    <message>
        <source>Spate knows no address to try. Ask the sharer for a new link, or add a peer&apos;s address.</source>
        <translation>Spate kennt keine Adresse. Bitten Sie den Absender um einen neuen Link oder fügen Sie die Adresse eines Peers hinzu.</translation>
    </message>
    <message>
        <source>Stalled: nobody answers</source>
        <translation>Stockt: niemand antwortet</translation>
    </message>
    <message>
        <source>Nobody answers. Check that the sharer is still running Spate, and that no firewall is in the way, or add another peer&apos;s address.</source>
        <translation>Niemand antwortet. Prüfen Sie, ob Spate beim Absender noch läuft und keine Firewall im Weg ist, oder fügen Sie die Adresse eines anderen Peers hinzu.</translation>
    </message>
    <message>
        <source>Stalled: no broadcast is heard</source>
        <translation>Stockt: kein Broadcast zu hören</translation>
    </message>
    <message>
        <source>No broadcast of this share is heard. Check the group, and that multicast can reach this host.</source>
        <translation>Von dieser Freigabe ist kein Broadcast zu hören. Prüfen Sie die Gruppe und ob Multicast diesen Rechner erreicht.</translation>
    </message>
    <message>
        <source>Stalled: the sharer is away</source>
        <translation>Stockt: Absender abwesend</translation>
    </message>
    <message>
        <source>The relay answers, but the sharer is not there. Check that it is running, or ask for a new link.</source>
        <translation>Das Relay antwortet, aber der Absender ist nicht da. Prüfen Sie, ob Spate dort läuft, oder bitten Sie um einen neuen Link.</translation>
    </message>
    <message>
        <source>Stalled: versions differ</source>
        <translation>Stockt: Versionen verschieden</translation>
    </message>
    <message>
        <source>The peers speak another version of the protocol. Update Spate at both ends.</source>
        <translation>Die Peers sprechen eine andere Version des Protokolls. Aktualisieren Sie Spate auf beiden Seiten.</translation>
    </message>
    <message>
        <source>Stalled: peers sent wrong data</source>
        <translation>Stockt: Peers sandten falsche Daten</translation>
    </message>
    <message>
        <source>The peers that answer sent wrong data, and are banned. Add another peer&apos;s address.</source>
        <translation>Die Peers, die antworten, haben falsche Daten gesendet und sind gesperrt. Fügen Sie die Adresse eines anderen Peers hinzu.</translation>
    </message>
    <message>
        <source>Stalled: no longer shared</source>
        <translation>Stockt: nicht mehr geteilt</translation>
    </message>
    <message>
        <source>A peer answers, but does not have this share. Ask the sharer for a new link.</source>
        <translation>Ein Peer antwortet, hat diese Freigabe aber nicht. Bitten Sie den Absender um einen neuen Link.</translation>
    </message>
    <message>
        <source>Stalled: no peer has the rest</source>
        <translation>Stockt: kein Peer hat den Rest</translation>
    </message>
    <message>
        <source>No peer has the blocks that are missing. Ask someone with a whole copy to share it again.</source>
        <translation>Kein Peer hat die fehlenden Blöcke. Bitten Sie jemanden mit einer vollständigen Kopie, sie erneut zu teilen.</translation>
    </message>
    <message>
        <source>Stalled: the data is damaged</source>
        <translation>Stockt: Daten beschädigt</translation>
    </message>
    <message>
        <source>The data to be had does not match the link. Add another peer&apos;s address.</source>
        <translation>Die verfügbaren Daten passen nicht zum Link. Fügen Sie die Adresse eines anderen Peers hinzu.</translation>
    </message>
    <message>
        <source>Waiting for a source</source>
        <translation>Wartet auf eine Quelle</translation>
    </message>
    <message>
        <source>The sources are busy with others. This download starts when one is free.</source>
        <translation>Die Quellen sind mit anderen beschäftigt. Dieser Download startet, sobald eine frei ist.</translation>
    </message>
    <message>
        <source>Stalled: nothing arrives</source>
        <translation>Stockt: nichts kommt an</translation>
    </message>
    <message>
        <source>Nothing is arriving. Check the network connection.</source>
        <translation>Es kommt nichts an. Prüfen Sie die Netzwerkverbindung.</translation>
    </message>
    <message>
        <source>Stalled: %1</source>
        <translation>Stockt: %1</translation>
    </message>
    <message>
        <source>Something else has the same name, and has been left as it is.</source>
        <translation>Etwas anderes hat denselben Namen und wurde nicht angetastet.</translation>
    </message>
    <message>
        <source>The disk is full. Free some space, or choose another folder.</source>
        <translation>Der Datenträger ist voll. Schaffen Sie Platz oder wählen Sie einen anderen Ordner.</translation>
    </message>
    <message>
        <source>Spate is not allowed to use that file or folder.</source>
        <translation>Spate darf diese Datei oder diesen Ordner nicht verwenden.</translation>
    </message>
    <message>
        <source>Stalled: sharer out of reach</source>
        <translation>Stockt: Absender unerreichbar</translation>
    </message>
</context>
<context>
    <name>spate::gui::Announcer</name>
    <message>
        <source>The mirror of “%1” holds its part.</source>
        <translation>Der Spiegel von „%1“ enthält seinen Teil.</translation>
    </message>
    <message>
        <source>“%1” is complete and verified.</source>
        <translation>„%1“ ist vollständig und geprüft.</translation>
    </message>
    <message>
        <source>Open</source>
        <translation>Öffnen</translation>
    </message>
    <message>
        <source>Download complete</source>
        <translation>Download abgeschlossen</translation>
    </message>
    <message>
        <source>%1, %2</source>
        <translation>%1, %2</translation>
    </message>
    <message>
        <source>%1: %2</source>
        <translation>%1: %2</translation>
    </message>
    <message>
        <source>Make a New Code</source>
        <translation>Neuen Code erzeugen</translation>
    </message>
    <message>
        <source>%1 of %2 was reused.</source>
        <translation>%1 von %2 wurden wiederverwendet.</translation>
    </message>
    <message>
        <source>New version</source>
        <translation>Neue Version</translation>
    </message>
</context>
<context>
    <name>spate::gui::BatchDialog</name>
    <message>
        <source>Folder to save in</source>
        <translation>Ordner zum Speichern</translation>
    </message>
    <message>
        <source>&amp;Fetch</source>
        <translation>&amp;Laden</translation>
    </message>
    <message>
        <source>Open Several Links</source>
        <translation>Mehrere Links öffnen</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>Name</translation>
    </message>
    <message>
        <source>Size</source>
        <translation>Größe</translation>
    </message>
    <message>
        <source>Status</source>
        <translation>Status</translation>
    </message>
    <message>
        <source>Links to fetch</source>
        <translation>Zu ladende Links</translation>
    </message>
    <message>
        <source>&amp;Save on the daemon&apos;s host in:</source>
        <translation>&amp;Auf dem Rechner des Dienstes speichern in:</translation>
    </message>
    <message>
        <source>&amp;Save in:</source>
        <translation>&amp;Speichern in:</translation>
    </message>
    <message>
        <source>Already in the list</source>
        <translation>Schon in der Liste</translation>
    </message>
    <message>
        <source>The name is taken</source>
        <translation>Der Name ist vergeben</translation>
    </message>
    <message>
        <source>Ready</source>
        <translation>Bereit</translation>
    </message>
    <message>
        <source>Nobody answers yet</source>
        <translation>Noch antwortet niemand</translation>
    </message>
    <message>
        <source>Looking for peers</source>
        <translation>Sucht Peers</translation>
    </message>
    <message>
        <source>Links: %L1 of %L2. Known size: %3.</source>
        <translation>Links: %L1 von %L2. Bekannte Größe: %3.</translation>
    </message>
    <message>
        <source>%L1 of these names are taken by different files.</source>
        <translation>%L1 dieser Namen sind an andere Dateien vergeben.</translation>
    </message>
    <message>
        <source>Not a valid link</source>
        <translation>Kein gültiger Link</translation>
    </message>
</context>
<context>
    <name>spate::gui::BlockMapView</name>
    <message>
        <source>Block map</source>
        <translation>Blockkarte</translation>
    </message>
    <message>
        <source>%1. Verified: %2.</source>
        <translation>%1. Geprüft: %2.</translation>
    </message>
    <message numerus="yes">
        <source>%Ln blocks, %L1 to a square</source>
        <translation>
            <numerusform>%Ln Block, %L1 je Quadrat</numerusform>
            <numerusform>%Ln Blöcke, %L1 je Quadrat</numerusform>
        </translation>
    </message>
    <message>
        <source>1 block</source>
        <translation>1 Block</translation>
    </message>
    <message numerus="yes">
        <source>%Ln blocks</source>
        <translation>
            <numerusform>%Ln Block</numerusform>
            <numerusform>%Ln Blöcke</numerusform>
        </translation>
    </message>
    <message>
        <source>Block %L1 of %L2</source>
        <translation>Block %L1 von %L2</translation>
    </message>
    <message>
        <source>Blocks %L1 to %L2 of %L3</source>
        <translation>Blöcke %L1 bis %L2 von %L3</translation>
    </message>
    <message>
        <source>Not wanted: no chosen file is here</source>
        <translation>Nicht gewünscht: Hier liegt keine gewählte Datei</translation>
    </message>
    <message>
        <source>Verified</source>
        <translation>Geprüft</translation>
    </message>
    <message>
        <source>All verified</source>
        <translation>Alle geprüft</translation>
    </message>
    <message>
        <source>Arrived: %1 of %2. Verified: %3</source>
        <translation>Angekommen: %1 von %2. Geprüft: %3</translation>
    </message>
</context>
<context>
    <name>spate::gui::Connection</name>
    <message>
        <source>The daemon has stopped answering.</source>
        <translation>Der Dienst antwortet nicht mehr.</translation>
    </message>
</context>
<context>
    <name>spate::gui::DestinationBanner</name>
    <message>
        <source>What is wrong with the folder</source>
        <translation>Was mit dem Ordner nicht stimmt</translation>
    </message>
    <message>
        <source>Keep Both</source>
        <translation>Beide behalten</translation>
    </message>
    <message>
        <source>Replace</source>
        <translation>Ersetzen</translation>
    </message>
    <message>
        <source>Another Folder…</source>
        <translation>Anderer Ordner…</translation>
    </message>
    <message>
        <source>Files that differ are overwritten, and cannot be brought back.</source>
        <translation>Abweichende Dateien werden überschrieben und lassen sich nicht wiederherstellen.</translation>
    </message>
    <message>
        <source>Spate cannot write to that folder.</source>
        <translation>Spate kann nicht in diesen Ordner schreiben.</translation>
    </message>
    <message>
        <source>Save the new one as “%1”.</source>
        <translation>Das Neue als „%1“ speichern.</translation>
    </message>
    <message>
        <source>A different “%1” is already there.</source>
        <translation>Dort gibt es „%1“ schon, mit anderem Inhalt.</translation>
    </message>
    <message>
        <source>The files need %1, but that folder has only %2 free.</source>
        <translation>Die Dateien brauchen %1, aber in diesem Ordner sind nur %2 frei.</translation>
    </message>
</context>
<context>
    <name>spate::gui::DetailsPane</name>
    <message>
        <source>Peers</source>
        <translation>Peers</translation>
    </message>
    <message>
        <source>No peers are connected.</source>
        <translation>Keine Peers verbunden.</translation>
    </message>
    <message>
        <source>Details of the selected share</source>
        <translation>Details der gewählten Freigabe</translation>
    </message>
    <message>
        <source>Blocks</source>
        <translation>Blöcke</translation>
    </message>
    <message>
        <source>Files</source>
        <translation>Dateien</translation>
    </message>
    <message>
        <source>Info</source>
        <translation>Info</translation>
    </message>
</context>
<context>
    <name>spate::gui::DeviceList</name>
    <message>
        <source>Nearby devices</source>
        <translation>Geräte in der Nähe</translation>
    </message>
    <message>
        <source>Looking for devices on this network. The receiver must open Nearby in Spate, and make their device visible.</source>
        <translation>Suche nach Geräten in diesem Netz. Der Empfänger muss in Spate „In der Nähe“ öffnen und sein Gerät sichtbar machen.</translation>
    </message>
</context>
<context>
    <name>spate::gui::FetchDialog</name>
    <message>
        <source>Status of the link</source>
        <translation>Status des Links</translation>
    </message>
    <message>
        <source>Add a Peer…</source>
        <translation>Peer hinzufügen…</translation>
    </message>
    <message>
        <source>Use That</source>
        <translation>Übernehmen</translation>
    </message>
    <message>
        <source>Try Again</source>
        <translation>Erneut versuchen</translation>
    </message>
    <message>
        <source>Files to fetch</source>
        <translation>Zu ladende Dateien</translation>
    </message>
    <message>
        <source>Folder to save in</source>
        <translation>Ordner zum Speichern</translation>
    </message>
    <message>
        <source>Open a Link or a Code</source>
        <translation>Link oder Code öffnen</translation>
    </message>
    <message>
        <source>Link or code</source>
        <translation>Link oder Code</translation>
    </message>
    <message>
        <source>Paste a link that starts with spate:, or type the words of a code</source>
        <translation>Einen Link einfügen, der mit spate: beginnt, oder die Wörter eines Codes eingeben</translation>
    </message>
    <message>
        <source>&amp;Link or code:</source>
        <translation>Link &amp;oder Code:</translation>
    </message>
    <message>
        <source>Files from a Nearby Device</source>
        <translation>Dateien von einem Gerät in der Nähe</translation>
    </message>
    <message>
        <source>Decline</source>
        <translation>Ablehnen</translation>
    </message>
    <message>
        <source>“%1” wants to send you files</source>
        <translation>„%1“ möchte Ihnen Dateien senden</translation>
    </message>
    <message>
        <source>The device at %1 chose that name itself. Accept only what you expect.</source>
        <translation>Das Gerät unter %1 hat diesen Namen selbst gewählt. Nehmen Sie nur an, was Sie erwarten.</translation>
    </message>
    <message>
        <source>&amp;Save on %1 in:</source>
        <translation>Auf %1 speichern &amp;in:</translation>
    </message>
    <message>
        <source>&amp;Save in:</source>
        <translation>&amp;Speichern in:</translation>
    </message>
    <message>
        <source>The files that the link leads to will appear here.</source>
        <translation>Hier erscheinen die Dateien, zu denen der Link führt.</translation>
    </message>
    <message>
        <source>There is no connection to the daemon. This goes on when it is back.</source>
        <translation>Keine Verbindung zum Dienst. Es geht weiter, sobald er wieder da ist.</translation>
    </message>
    <message>
        <source>“%1” is already in the list.</source>
        <translation>„%1“ steht schon in der Liste.</translation>
    </message>
    <message>
        <source>Asking peers for the list of files…</source>
        <translation>Peers werden nach der Dateiliste gefragt …</translation>
    </message>
    <message>
        <source>That is not a code. Did you mean “%1”?</source>
        <translation>Das ist kein Code. Meinten Sie „%1“?</translation>
    </message>
    <message>
        <source>That is not yet a link or a code. A link starts with spate:, and a code is four words.</source>
        <translation>Das ist noch kein Link und kein Code. Ein Link beginnt mit spate:, ein Code hat vier Wörter.</translation>
    </message>
    <message>
        <source>Still asking for the list of files. Fetch waits for a peer, and then takes them all.</source>
        <translation>Die Dateiliste steht noch aus. „Laden“ wartet auf einen Peer und nimmt dann alle Dateien.</translation>
    </message>
    <message>
        <source>%1. Free space: %2.</source>
        <translation>%1. Freier Platz: %2.</translation>
    </message>
    <message>
        <source>Accept</source>
        <translation>Annehmen</translation>
    </message>
    <message>
        <source>&amp;Use Code</source>
        <translation>&amp;Code verwenden</translation>
    </message>
    <message>
        <source>S&amp;how</source>
        <translation>&amp;Anzeigen</translation>
    </message>
    <message>
        <source>&amp;Fetch</source>
        <translation>&amp;Laden</translation>
    </message>
    <message>
        <source>Looking for the sender of that code…</source>
        <translation>Der Absender dieses Codes wird gesucht …</translation>
    </message>
    <message>
        <source>Give the whole path of a folder to save in, starting with /.</source>
        <translation>Geben Sie den vollständigen Pfad eines Ordners an, beginnend mit /.</translation>
    </message>
</context>
<context>
    <name>spate::gui::FetchOptions</name>
    <message>
        <source>In &amp;order</source>
        <translation>&amp;Der Reihe nach</translation>
    </message>
    <message>
        <source>Start &amp;paused</source>
        <translation>&amp;Angehalten starten</translation>
    </message>
    <message>
        <source>Give the files today&apos;s &amp;date</source>
        <translation>&amp;Heutiges Datum setzen</translation>
    </message>
    <message>
        <source>Keep no files, and be a &amp;mirror of</source>
        <translation>&amp;Keine Dateien behalten, nur spiegeln:</translation>
    </message>
    <message>
        <source>Fetch the blocks in order, so that a player can start early.</source>
        <translation>Die Blöcke der Reihe nach laden, damit ein Player früh beginnen kann.</translation>
    </message>
    <message>
        <source>More Options</source>
        <translation>Weitere Optionen</translation>
    </message>
    <message>
        <source>Name to save under</source>
        <translation>Name zum Speichern</translation>
    </message>
    <message>
        <source>The share&apos;s own name</source>
        <translation>Der Name der Freigabe</translation>
    </message>
    <message>
        <source>Web seed</source>
        <translation>Web-Seed</translation>
    </message>
    <message>
        <source>A web address that has the same files</source>
        <translation>Eine Webadresse mit denselben Dateien</translation>
    </message>
    <message>
        <source>Broadcast group</source>
        <translation>Broadcast-Gruppe</translation>
    </message>
    <message>
        <source>Such as %1</source>
        <translation>Etwa %1</translation>
    </message>
    <message>
        <source>Keep this much of each block, and serve it. Mirrors that add up to a little over 100% hold the whole share.</source>
        <translation>So viel von jedem Block behalten und anbieten. Spiegel, die zusammen etwas über 100 % ergeben, enthalten die ganze Freigabe.</translation>
    </message>
    <message>
        <source>Percentage to mirror</source>
        <translation>Zu spiegelnder Anteil</translation>
    </message>
    <message>
        <source>Save under the &amp;name:</source>
        <translation>&amp;Speichern als:</translation>
    </message>
    <message>
        <source>&amp;Web seed:</source>
        <translation>&amp;Web-Seed:</translation>
    </message>
    <message>
        <source>Broadcast &amp;group:</source>
        <translation>&amp;Broadcast-Gruppe:</translation>
    </message>
    <message>
        <source>Follow updat&amp;es</source>
        <translation>&amp;Neue Versionen laden</translation>
    </message>
    <message>
        <source>Folder to reuse</source>
        <translation>Ordner zum Wiederverwenden</translation>
    </message>
    <message>
        <source>Fetch each new version that is published. Files that you edit are kept.</source>
        <translation>Jede neu veröffentlichte Version laden. Dateien, die Sie ändern, bleiben erhalten.</translation>
    </message>
    <message>
        <source>A folder with an older copy, so that only what differs is fetched</source>
        <translation>Ein Ordner mit einer älteren Kopie; nur Abweichendes wird geladen</translation>
    </message>
    <message>
        <source>&amp;Reuse files in:</source>
        <translation>Wieder&amp;verwenden aus:</translation>
    </message>
</context>
<context>
    <name>spate::gui::FileListing</name>
    <message>
        <source>Listing the files: %L1 of %L2</source>
        <translation>Dateien werden aufgelistet: %L1 von %L2</translation>
    </message>
</context>
<context>
    <name>spate::gui::FileModel</name>
    <message numerus="yes">
        <source>%L1 of %Ln files, %2</source>
        <translation>
            <numerusform>%L1 von %Ln Datei, %2</numerusform>
            <numerusform>%L1 von %Ln Dateien, %2</numerusform>
        </translation>
    </message>
    <message>
        <source>1 file, %1</source>
        <translation>1 Datei, %1</translation>
    </message>
    <message numerus="yes">
        <source>%Ln files, %1</source>
        <translation>
            <numerusform>%Ln Datei, %1</numerusform>
            <numerusform>%Ln Dateien, %1</numerusform>
        </translation>
    </message>
    <message>
        <source>High</source>
        <translation>Hoch</translation>
    </message>
    <message>
        <source>Low</source>
        <translation>Niedrig</translation>
    </message>
    <message>
        <source>Not wanted</source>
        <translation>Nicht gewünscht</translation>
    </message>
    <message>
        <source>Priority</source>
        <translation>Priorität</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>Name</translation>
    </message>
    <message>
        <source>Size</source>
        <translation>Größe</translation>
    </message>
    <message>
        <source>Progress</source>
        <translation>Fortschritt</translation>
    </message>
</context>
<context>
    <name>spate::gui::FileOpener</name>
    <message>
        <source>The files can be opened once the download is complete.</source>
        <translation>Die Dateien lassen sich öffnen, sobald der Download fertig ist.</translation>
    </message>
    <message>
        <source>%1 is not there.</source>
        <translation>%1 ist nicht vorhanden.</translation>
    </message>
    <message>
        <source>Open Folder</source>
        <translation>Ordner öffnen</translation>
    </message>
    <message>
        <source>“%1” may be a program.</source>
        <translation>„%1“ könnte ein Programm sein.</translation>
    </message>
    <message>
        <source>Opening it could run it, with access to all your files. Go on only if you trust whoever made it.</source>
        <translation>Beim Öffnen könnte es ausgeführt werden, mit Zugriff auf alle Ihre Dateien. Fahren Sie nur fort, wenn Sie dem Urheber vertrauen.</translation>
    </message>
    <message>
        <source>Open a File</source>
        <translation>Datei öffnen</translation>
    </message>
    <message>
        <source>Open Anyway</source>
        <translation>Trotzdem öffnen</translation>
    </message>
    <message>
        <source>No program was found to open %1.</source>
        <translation>Es wurde kein Programm zum Öffnen von %1 gefunden.</translation>
    </message>
    <message>
        <source>Copy Path</source>
        <translation>Pfad kopieren</translation>
    </message>
</context>
<context>
    <name>spate::gui::FilesTab</name>
    <message>
        <source>Files</source>
        <translation>Dateien</translation>
    </message>
    <message>
        <source>Changes to the choice of files</source>
        <translation>Änderungen an der Dateiauswahl</translation>
    </message>
    <message>
        <source>Apply</source>
        <translation>Anwenden</translation>
    </message>
    <message>
        <source>What is wrong with the priority</source>
        <translation>Was an der Priorität falsch ist</translation>
    </message>
    <message>
        <source>Revert</source>
        <translation>Zurücksetzen</translation>
    </message>
    <message>
        <source>&amp;Open</source>
        <translation>Ö&amp;ffnen</translation>
    </message>
    <message>
        <source>&amp;High Priority</source>
        <translation>&amp;Hohe Priorität</translation>
    </message>
    <message>
        <source>&amp;Normal Priority</source>
        <translation>&amp;Normale Priorität</translation>
    </message>
    <message>
        <source>&amp;Low Priority</source>
        <translation>Niedrige &amp;Priorität</translation>
    </message>
    <message>
        <source>The files are not known yet.</source>
        <translation>Die Dateien sind noch nicht bekannt.</translation>
    </message>
    <message>
        <source>The files appear once the share is running.</source>
        <translation>Die Dateien erscheinen, sobald die Freigabe läuft.</translation>
    </message>
    <message>
        <source>Fetch %1? Files that have been fetched stay.</source>
        <translation>%1 laden? Bereits geladene Dateien bleiben.</translation>
    </message>
    <message>
        <source>Tick at least one file, or else pause or remove the share.</source>
        <translation>Wählen Sie mindestens eine Datei, oder halten Sie die Freigabe an oder entfernen Sie sie.</translation>
    </message>
</context>
<context>
    <name>spate::gui::Intake</name>
    <message>
        <source>&amp;Share a Path…</source>
        <translation>&amp;Pfad teilen…</translation>
    </message>
    <message>
        <source>Share a Path</source>
        <translation>Pfad teilen</translation>
    </message>
    <message>
        <source>The whole &amp;path of a file or folder on %1:</source>
        <translation>Der &amp;vollständige Pfad einer Datei oder eines Ordners auf %1:</translation>
    </message>
    <message>
        <source>&amp;Share Files…</source>
        <translation>&amp;Dateien teilen…</translation>
    </message>
    <message>
        <source>Share Files</source>
        <translation>Dateien teilen</translation>
    </message>
    <message>
        <source>Share &amp;Folder…</source>
        <translation>&amp;Ordner teilen…</translation>
    </message>
    <message>
        <source>Share a Folder</source>
        <translation>Ordner teilen</translation>
    </message>
    <message>
        <source>Share with &amp;Options…</source>
        <translation>Mit Optio&amp;nen teilen…</translation>
    </message>
    <message>
        <source>Share &amp;Text…</source>
        <translation>&amp;Text teilen…</translation>
    </message>
    <message>
        <source>Send with a Co&amp;de…</source>
        <translation>&amp;Mit Code senden…</translation>
    </message>
    <message>
        <source>&amp;Nearby…</source>
        <translation>&amp;In der Nähe…</translation>
    </message>
    <message>
        <source>Open &amp;Link…</source>
        <translation>&amp;Link öffnen…</translation>
    </message>
    <message>
        <source>&amp;Paste</source>
        <translation>&amp;Einfügen</translation>
    </message>
    <message>
        <source>The daemon is on another host, and cannot read the files on this one.</source>
        <translation>Der Dienst läuft auf einem anderen Rechner und kann die Dateien auf diesem nicht lesen.</translation>
    </message>
    <message>
        <source>Pu&amp;blish…</source>
        <translation>&amp;Veröffentlichen…</translation>
    </message>
</context>
<context>
    <name>spate::gui::MainWindow</name>
    <message>
        <source>S&amp;ettings…</source>
        <translation>E&amp;instellungen…</translation>
    </message>
    <message>
        <source>&amp;Network…</source>
        <translation>&amp;Netzwerk…</translation>
    </message>
    <message>
        <source>&amp;Quit</source>
        <translation>&amp;Beenden</translation>
    </message>
    <message>
        <source>Resum&amp;e All</source>
        <translation>Alle f&amp;ortsetzen</translation>
    </message>
    <message>
        <source>Pau&amp;se All</source>
        <translation>A&amp;lle anhalten</translation>
    </message>
    <message>
        <source>&amp;File</source>
        <translation>&amp;Datei</translation>
    </message>
    <message>
        <source>&amp;Close Window</source>
        <translation>Fenste&amp;r schließen</translation>
    </message>
    <message>
        <source>&amp;Share</source>
        <translation>&amp;Freigabe</translation>
    </message>
    <message>
        <source>&amp;View</source>
        <translation>&amp;Ansicht</translation>
    </message>
    <message>
        <source>&amp;Help</source>
        <translation>&amp;Hilfe</translation>
    </message>
    <message>
        <source>&amp;About Spate</source>
        <translation>Üb&amp;er Spate</translation>
    </message>
    <message>
        <source>Show &amp;Window</source>
        <translation>Fens&amp;ter anzeigen</translation>
    </message>
    <message>
        <source>Toolbar</source>
        <translation>Werkzeugleiste</translation>
    </message>
    <message>
        <source>Files from a nearby device</source>
        <translation>Dateien von einem Gerät in der Nähe</translation>
    </message>
    <message>
        <source>“%1” wants to send you files</source>
        <translation>„%1“ möchte Ihnen Dateien senden</translation>
    </message>
    <message>
        <source>Copied</source>
        <translation>Kopiert</translation>
    </message>
    <message>
        <source>&amp;Search</source>
        <translation>&amp;Suchen</translation>
    </message>
    <message>
        <source>&amp;Messages…</source>
        <translation>&amp;Meldungen…</translation>
    </message>
    <message>
        <source>Spate %1</source>
        <translation>Spate %1</translation>
    </message>
    <message>
        <source>Moves files from whoever has them to whoever wants them, from many peers at once, with fountain codes. Free software under the MIT licence. Built with Qt %1.</source>
        <translation>Bringt Dateien von denen, die sie haben, zu denen, die sie wollen: von vielen Peers zugleich, mit Fountain-Codes. Freie Software unter der MIT-Lizenz. Erstellt mit Qt %1.</translation>
    </message>
    <message>
        <source>The German, Spanish and Chinese translations were made by a language model, and no person has checked them.</source>
        <translation>Die deutsche, die spanische und die chinesische Übersetzung stammen von einem Sprachmodell und wurden von keinem Menschen geprüft.</translation>
    </message>
    <message>
        <source>About Spate</source>
        <translation>Über Spate</translation>
    </message>
    <message>
        <source>Spate is still running</source>
        <translation>Spate läuft noch</translation>
    </message>
    <message>
        <source>Transfers go on. To quit, use its icon in the tray.</source>
        <translation>Die Übertragungen laufen weiter. Zum Beenden nutzen Sie das Symbol im Infobereich.</translation>
    </message>
</context>
<context>
    <name>spate::gui::NearbyDialog</name>
    <message>
        <source>Be &amp;visible nearby, as</source>
        <translation>&amp;In der Nähe sichtbar sein als</translation>
    </message>
    <message>
        <source>Why no devices can be found</source>
        <translation>Warum keine Geräte gefunden werden</translation>
    </message>
    <message>
        <source>How the offer is going</source>
        <translation>Stand des Angebots</translation>
    </message>
    <message>
        <source>Nearby Devices</source>
        <translation>Geräte in der Nähe</translation>
    </message>
    <message>
        <source>Name of this device</source>
        <translation>Name dieses Geräts</translation>
    </message>
    <message>
        <source>Settings…</source>
        <translation>Einstellungen…</translation>
    </message>
    <message>
        <source>Send a &amp;Path…</source>
        <translation>&amp;Pfad senden…</translation>
    </message>
    <message>
        <source>Send a F&amp;older…</source>
        <translation>&amp;Ordner senden…</translation>
    </message>
    <message>
        <source>Send &amp;Files…</source>
        <translation>&amp;Dateien senden…</translation>
    </message>
    <message>
        <source>Close</source>
        <translation>Schließen</translation>
    </message>
    <message>
        <source>Others on this network then see that name, and can offer you files. Nothing is fetched until you accept.</source>
        <translation>Andere in diesem Netz sehen dann diesen Namen und können Ihnen Dateien anbieten. Geladen wird erst nach Ihrer Zusage.</translation>
    </message>
    <message>
        <source>Choose a device to send to</source>
        <translation>Wählen Sie ein Gerät als Empfänger</translation>
    </message>
    <message>
        <source>Drop files on a device, or choose one</source>
        <translation>Ziehen Sie Dateien auf ein Gerät oder wählen Sie eines</translation>
    </message>
    <message>
        <source>Send to %1</source>
        <translation>An %1 senden</translation>
    </message>
    <message>
        <source>Looking on the local network is turned off, so no device can be seen, nor see this one.</source>
        <translation>Die Suche im lokalen Netz ist ausgeschaltet. Kein Gerät ist zu sehen, und keines sieht dieses.</translation>
    </message>
</context>
<context>
    <name>spate::gui::PublishOptions</name>
    <message>
        <source>The link follows &amp;changes</source>
        <translation>Der &amp;Link folgt Änderungen</translation>
    </message>
    <message>
        <source>Publish them a&amp;utomatically</source>
        <translation>Änderungen a&amp;utomatisch veröffentlichen</translation>
    </message>
    <message>
        <source>Go on with a link that was published on another computer.</source>
        <translation>Einen Link weiterführen, der auf einem anderen Computer veröffentlicht wurde.</translation>
    </message>
    <message>
        <source>Import a Key</source>
        <translation>Schlüssel importieren</translation>
    </message>
    <message>
        <source>Import a &amp;Key…</source>
        <translation>Schlüssel &amp;importieren…</translation>
    </message>
    <message>
        <source>Use No &amp;Key</source>
        <translation>Schlüssel n&amp;icht verwenden</translation>
    </message>
    <message>
        <source>Only a link to one file or folder can follow changes.</source>
        <translation>Nur ein Link auf eine einzelne Datei oder einen Ordner kann Änderungen folgen.</translation>
    </message>
    <message>
        <source>These files become the newest version of the link whose key is “%1”.</source>
        <translation>Diese Dateien werden zur neuesten Version des Links mit dem Schlüssel „%1“.</translation>
    </message>
</context>
<context>
    <name>spate::gui::RpcClient</name>
    <message>
        <source>The connection was closed.</source>
        <translation>Die Verbindung wurde geschlossen.</translation>
    </message>
    <message>
        <source>What answers on the socket is not a Spate daemon.</source>
        <translation>Auf dem Socket antwortet kein Spate-Dienst.</translation>
    </message>
    <message>
        <source>The daemon sent a message that is too long.</source>
        <translation>Der Dienst hat eine zu lange Nachricht gesendet.</translation>
    </message>
    <message>
        <source>There is no connection to the daemon.</source>
        <translation>Keine Verbindung zum Dienst.</translation>
    </message>
</context>
<context>
    <name>spate::gui::ScheduleRow</name>
    <message>
        <source>Scheduled download limit</source>
        <translation>Download-Limit im Zeitplan</translation>
    </message>
    <message>
        <source>As usual</source>
        <translation>Wie sonst</translation>
    </message>
    <message>
        <source>Scheduled upload limit</source>
        <translation>Upload-Limit im Zeitplan</translation>
    </message>
    <message>
        <source>Yield to other traffic</source>
        <translation>Anderem Datenverkehr Vorrang lassen</translation>
    </message>
    <message>
        <source>From</source>
        <translation>Von</translation>
    </message>
    <message>
        <source>Until</source>
        <translation>Bis</translation>
    </message>
    <message>
        <source>Remove this time</source>
        <translation>Diese Zeit entfernen</translation>
    </message>
    <message>
        <source>Download:</source>
        <translation>Download:</translation>
    </message>
    <message>
        <source>Upload:</source>
        <translation>Upload:</translation>
    </message>
    <message>
        <source>Choose at least one day for each time in the schedule.</source>
        <translation>Wählen Sie für jede Zeit im Zeitplan mindestens einen Tag.</translation>
    </message>
    <message>
        <source>Give at least one limit for each time in the schedule.</source>
        <translation>Geben Sie für jede Zeit im Zeitplan mindestens ein Limit an.</translation>
    </message>
</context>
<context>
    <name>spate::gui::ShareActions</name>
    <message>
        <source>&amp;Pause</source>
        <translation>&amp;Anhalten</translation>
    </message>
    <message>
        <source>&amp;Resume</source>
        <translation>F&amp;ortsetzen</translation>
    </message>
    <message>
        <source>Re&amp;move…</source>
        <translation>&amp;Entfernen…</translation>
    </message>
    <message>
        <source>Show &amp;Link…</source>
        <translation>L&amp;ink anzeigen…</translation>
    </message>
    <message>
        <source>Open &amp;Folder</source>
        <translation>Or&amp;dner öffnen</translation>
    </message>
    <message>
        <source>&amp;Copy Link</source>
        <translation>Link &amp;kopieren</translation>
    </message>
    <message>
        <source>Show a Co&amp;de…</source>
        <translation>&amp;Code anzeigen…</translation>
    </message>
    <message>
        <source>&amp;Open</source>
        <translation>Ö&amp;ffnen</translation>
    </message>
    <message>
        <source>Mo&amp;ve Files…</source>
        <translation>Dateien &amp;verschieben…</translation>
    </message>
    <message>
        <source>Loca&amp;te Files…</source>
        <translation>Ort der Dateie&amp;n angeben…</translation>
    </message>
    <message>
        <source>C&amp;heck Again</source>
        <translation>Erneut &amp;prüfen</translation>
    </message>
    <message>
        <source>Share A&amp;gain</source>
        <translation>Erneut &amp;teilen</translation>
    </message>
    <message>
        <source>L&amp;imits…</source>
        <translation>&amp;Limits…</translation>
    </message>
    <message>
        <source>&amp;Add a Peer…</source>
        <translation>Peer &amp;hinzufügen…</translation>
    </message>
    <message>
        <source>Resi&amp;ze Mirror…</source>
        <translation>Spie&amp;gelgröße ändern…</translation>
    </message>
    <message>
        <source>&amp;First</source>
        <translation>&amp;Zuerst</translation>
    </message>
    <message>
        <source>&amp;Earlier</source>
        <translation>F&amp;rüher</translation>
    </message>
    <message>
        <source>&amp;Later</source>
        <translation>&amp;Später</translation>
    </message>
    <message>
        <source>La&amp;st</source>
        <translation>Z&amp;uletzt</translation>
    </message>
    <message>
        <source>Place in the &amp;Queue</source>
        <translation>Platz in der &amp;Warteschlange</translation>
    </message>
    <message>
        <source>Publish &amp;New Version</source>
        <translation>Neue Ve&amp;rsion veröffentlichen</translation>
    </message>
    <message>
        <source>Publish A&amp;utomatically</source>
        <translation>A&amp;utomatisch veröffentlichen</translation>
    </message>
    <message>
        <source>Export the &amp;Key…</source>
        <translation>Schlüssel e&amp;xportieren…</translation>
    </message>
    <message>
        <source>Follow &amp;Updates</source>
        <translation>Ne&amp;ue Versionen laden</translation>
    </message>
</context>
<context>
    <name>spate::gui::ShareCommands</name>
    <message>
        <source>Resize Mirror</source>
        <translation>Spiegelgröße ändern</translation>
    </message>
    <message>
        <source>The &amp;percentage of each block to keep:</source>
        <translation>&amp;Wie viel Prozent jedes Blocks behalten werden:</translation>
    </message>
    <message>
        <source>Choose a Folder for “%1”</source>
        <translation>Ordner für „%1“ wählen</translation>
    </message>
    <message>
        <source>Where Is “%1” Now?</source>
        <translation>Wo ist „%1“ jetzt?</translation>
    </message>
    <message>
        <source>Fetch “%1” again?</source>
        <translation>„%1“ erneut laden?</translation>
    </message>
    <message>
        <source>Missing files are fetched. Files that you have edited are replaced, and the edits are lost.</source>
        <translation>Fehlende Dateien werden geladen. Dateien, die Sie bearbeitet haben, werden ersetzt, und die Änderungen gehen verloren.</translation>
    </message>
    <message>
        <source>Fetch Again</source>
        <translation>Erneut laden</translation>
    </message>
    <message>
        <source>Choose Again…</source>
        <translation>Neu wählen…</translation>
    </message>
    <message>
        <source>Discard Edits</source>
        <translation>Änderungen verwerfen</translation>
    </message>
    <message>
        <source>Discard your edits to “%1”?</source>
        <translation>Ihre Änderungen an „%1“ verwerfen?</translation>
    </message>
    <message>
        <source>The files that you have edited are replaced with the publisher&apos;s, so first copy any that you want to keep. Files that the publisher does not have stay.</source>
        <translation>Die von Ihnen geänderten Dateien werden durch die veröffentlichten ersetzt. Kopieren Sie vorher, was Sie behalten möchten. Dateien, die nicht zur Veröffentlichung gehören, bleiben.</translation>
    </message>
    <message>
        <source>Try Again</source>
        <translation>Erneut versuchen</translation>
    </message>
    <message>
        <source>Nothing in “%1” has changed, so there is no new version.</source>
        <translation>In „%1“ hat sich nichts geändert, daher gibt es keine neue Version.</translation>
    </message>
    <message>
        <source>The key is in %1. Whoever has it can publish under this link, so keep it secret.</source>
        <translation>Der Schlüssel liegt in %1. Wer ihn hat, kann unter diesem Link veröffentlichen. Halten Sie ihn geheim.</translation>
    </message>
    <message>
        <source>Export the Key of “%1”</source>
        <translation>Schlüssel von „%1“ exportieren</translation>
    </message>
</context>
<context>
    <name>spate::gui::ShareDialog</name>
    <message>
        <source>Make a link for &amp;each</source>
        <translation>&amp;Je einen Link erzeugen</translation>
    </message>
    <message>
        <source>Share what symbolic &amp;links point to</source>
        <translation>Die &amp;Ziele symbolischer Links teilen</translation>
    </message>
    <message>
        <source>&amp;Private: the same files get a new link each time</source>
        <translation>Privat: Dieselben Dateien &amp;erhalten jedes Mal einen neuen Link</translation>
    </message>
    <message>
        <source>Stop when &amp;one receiver has everything</source>
        <translation>Aufhören, &amp;sobald ein Empfänger alles hat</translation>
    </message>
    <message>
        <source>&amp;Make a Code</source>
        <translation>&amp;Code erzeugen</translation>
    </message>
    <message>
        <source>&amp;Share</source>
        <translation>&amp;Teilen</translation>
    </message>
    <message>
        <source>Send with a Code</source>
        <translation>Mit Code senden</translation>
    </message>
    <message>
        <source>Share</source>
        <translation>Teilen</translation>
    </message>
    <message>
        <source>Files and folders to share</source>
        <translation>Zu teilende Dateien und Ordner</translation>
    </message>
    <message>
        <source>Leave out</source>
        <translation>Auslassen</translation>
    </message>
    <message>
        <source>Such as *.tmp, node_modules</source>
        <translation>Etwa *.tmp, node_modules</translation>
    </message>
    <message>
        <source>A web address that has the same files</source>
        <translation>Eine Webadresse mit denselben Dateien</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>Name</translation>
    </message>
    <message>
        <source>Name:</source>
        <translation>Name:</translation>
    </message>
    <message>
        <source>Lea&amp;ve out:</source>
        <translation>&amp;Auslassen:</translation>
    </message>
    <message>
        <source>&amp;Web seed:</source>
        <translation>&amp;Web-Seed:</translation>
    </message>
    <message>
        <source>Add &amp;Files…</source>
        <translation>&amp;Dateien hinzufügen…</translation>
    </message>
    <message>
        <source>Add Files</source>
        <translation>Dateien hinzufügen</translation>
    </message>
    <message>
        <source>&amp;Add a Folder…</source>
        <translation>&amp;Ordner hinzufügen…</translation>
    </message>
    <message>
        <source>&amp;Add a Path…</source>
        <translation>&amp;Pfad hinzufügen…</translation>
    </message>
    <message>
        <source>Add to the Share</source>
        <translation>Zur Freigabe hinzufügen</translation>
    </message>
    <message>
        <source>&amp;Take Out</source>
        <translation>&amp;Herausnehmen</translation>
    </message>
    <message>
        <source>Leave out the files listed in .&amp;gitignore</source>
        <translation>In .&amp;gitignore genannte Dateien auslassen</translation>
    </message>
</context>
<context>
    <name>spate::gui::ShareList</name>
    <message>
        <source>Shares</source>
        <translation>Freigaben</translation>
    </message>
    <message>
        <source>No share matches.</source>
        <translation>Keine Freigabe passt.</translation>
    </message>
    <message>
        <source>Search the shares</source>
        <translation>Freigaben durchsuchen</translation>
    </message>
    <message>
        <source>Search</source>
        <translation>Suchen</translation>
    </message>
    <message>
        <source>All (%L1)</source>
        <translation>Alle (%L1)</translation>
    </message>
    <message>
        <source>Fetching (%L1)</source>
        <translation>Laden (%L1)</translation>
    </message>
    <message>
        <source>Seeding (%L1)</source>
        <translation>Angeboten (%L1)</translation>
    </message>
    <message>
        <source>Paused (%L1)</source>
        <translation>Angehalten (%L1)</translation>
    </message>
    <message>
        <source>Needs attention (%L1)</source>
        <translation>Mit Problemen (%L1)</translation>
    </message>
</context>
<context>
    <name>spate::gui::ShareModel</name>
    <message>
        <source>Name</source>
        <translation>Name</translation>
    </message>
    <message>
        <source>Size</source>
        <translation>Größe</translation>
    </message>
    <message>
        <source>Progress</source>
        <translation>Fortschritt</translation>
    </message>
    <message>
        <source>Status</source>
        <translation>Status</translation>
    </message>
    <message>
        <source>Down</source>
        <translation>Download</translation>
    </message>
    <message>
        <source>Up</source>
        <translation>Upload</translation>
    </message>
    <message>
        <source>Time left</source>
        <translation>Restzeit</translation>
    </message>
    <message>
        <source>Peers</source>
        <translation>Peers</translation>
    </message>
    <message>
        <source>Health</source>
        <translation>Kopien</translation>
    </message>
    <message>
        <source>Ratio</source>
        <translation>Verhältnis</translation>
    </message>
    <message>
        <source>Added</source>
        <translation>Hinzugefügt</translation>
    </message>
    <message>
        <source>How many copies are online, counted by the rarest block</source>
        <translation>Wie viele Kopien online sind, gezählt am seltensten Block</translation>
    </message>
</context>
<context>
    <name>spate::gui::ShareRemover</name>
    <message>
        <source>Remove “%1”?</source>
        <translation>„%1“ entfernen?</translation>
    </message>
    <message numerus="yes">
        <source>Remove %Ln shares?</source>
        <translation>
            <numerusform>%Ln Freigabe entfernen?</numerusform>
            <numerusform>%Ln Freigaben entfernen?</numerusform>
        </translation>
    </message>
    <message>
        <source>Spate stops fetching and serving. The files stay, unless you tick the box. Even then, files that you had before or have changed stay. Unfinished files and mirrors are deleted for good.</source>
        <translation>Spate hört auf, zu laden und anzubieten. Die Dateien bleiben, außer Sie setzen das Häkchen. Auch dann bleiben Dateien, die Sie schon hatten oder geändert haben. Unfertige Dateien und Spiegel werden endgültig gelöscht.</translation>
    </message>
    <message>
        <source>Spate stops serving. The files stay.</source>
        <translation>Spate hört auf, sie anzubieten. Die Dateien bleiben.</translation>
    </message>
    <message>
        <source>Remove</source>
        <translation>Entfernen</translation>
    </message>
    <message>
        <source>&amp;Delete the files that were fetched, for good</source>
        <translation>&amp;Die geladenen Dateien endgültig löschen</translation>
    </message>
    <message>
        <source>Move the files that were fetched to the &amp;trash</source>
        <translation>Die &amp;geladenen Dateien in den Papierkorb verschieben</translation>
    </message>
    <message>
        <source>&amp;Remove</source>
        <translation>&amp;Entfernen</translation>
    </message>
    <message>
        <source>“%1” is removed. Spate kept what it did not fetch, or what has changed since: %2</source>
        <translation>„%1“ ist entfernt. Spate hat behalten, was es nicht geladen hat oder was sich seither geändert hat: %2</translation>
    </message>
    <message>
        <source>The unfinished files of “%1” take %2 in the hidden folder %3. Fetching it again resumes, and the command “spate clean” deletes them.</source>
        <translation>Die unfertigen Dateien von „%1“ belegen %2 im versteckten Ordner %3. Erneutes Laden setzt dort fort, und der Befehl „spate clean“ löscht sie.</translation>
    </message>
    <message>
        <source>Delete the files of “%1” for good?</source>
        <translation>Die Dateien von „%1“ endgültig löschen?</translation>
    </message>
    <message>
        <source>These could not be moved to the trash, perhaps because their drive has none: %1</source>
        <translation>Diese ließen sich nicht in den Papierkorb verschieben, vielleicht weil ihr Laufwerk keinen hat: %1</translation>
    </message>
    <message>
        <source>&amp;Delete for Good</source>
        <translation>Endgültig &amp;löschen</translation>
    </message>
    <message>
        <source>&amp;Keep Them</source>
        <translation>&amp;Behalten</translation>
    </message>
    <message>
        <source>Spate kept what has just changed, or could not be deleted: %1</source>
        <translation>Spate hat behalten, was sich eben geändert hat oder nicht löschen ließ: %1</translation>
    </message>
</context>
<context>
    <name>spate::gui::Sharer</name>
    <message>
        <source>“%1” has accepted.</source>
        <translation>„%1“ hat angenommen.</translation>
    </message>
    <message>
        <source>“%1” has declined.</source>
        <translation>„%1“ hat abgelehnt.</translation>
    </message>
    <message>
        <source>Not shared. %1</source>
        <translation>Nicht geteilt. %1</translation>
    </message>
    <message>
        <source>Change…</source>
        <translation>Ändern…</translation>
    </message>
    <message>
        <source>Reading the files for “%1”…</source>
        <translation>Die Dateien für „%1“ werden gelesen …</translation>
    </message>
    <message>
        <source>Waiting for “%1” to accept.</source>
        <translation>Warten, bis „%1“ annimmt.</translation>
    </message>
    <message>
        <source>Not sent to “%1”. %2</source>
        <translation>Nicht an „%1“ gesendet. %2</translation>
    </message>
    <message>
        <source>Try Again</source>
        <translation>Erneut versuchen</translation>
    </message>
</context>
<context>
    <name>spate::gui::SourceLegend</name>
    <message>
        <source>Sources</source>
        <translation>Quellen</translation>
    </message>
    <message>
        <source>Already here</source>
        <translation>Schon vorhanden</translation>
    </message>
    <message>
        <source>An earlier source</source>
        <translation>Eine frühere Quelle</translation>
    </message>
    <message numerus="yes">
        <source>%Ln other sources</source>
        <translation>
            <numerusform>%Ln weitere Quelle</numerusform>
            <numerusform>%Ln weitere Quellen</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>spate::gui::TileLegend</name>
    <message>
        <source>Key to the block map</source>
        <translation>Legende der Blockkarte</translation>
    </message>
    <message>
        <source>A share is cut into blocks. All sources can fill one block at once, and it is checked as soon as enough has arrived.</source>
        <translation>Eine Freigabe ist in Blöcke geteilt. Alle Quellen können einen Block zugleich füllen, und er wird geprüft, sobald genug angekommen ist.</translation>
    </message>
    <message>
        <source>Missing</source>
        <translation>Fehlt</translation>
    </message>
    <message>
        <source>Arriving</source>
        <translation>Kommt an</translation>
    </message>
    <message>
        <source>Verified</source>
        <translation>Geprüft</translation>
    </message>
    <message>
        <source>Not wanted</source>
        <translation>Nicht gewünscht</translation>
    </message>
</context>
<context>
    <name>spate::gui::Tray</name>
    <message>
        <source>Spate: down %1, up %2</source>
        <translation>Spate: Download %1, Upload %2</translation>
    </message>
    <message>
        <source>Spate: not connected</source>
        <translation>Spate: nicht verbunden</translation>
    </message>
    <message>
        <source>Open</source>
        <translation>Öffnen</translation>
    </message>
</context>
</TS>
