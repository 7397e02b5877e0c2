<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="es">
<context>
    <name>Advice</name>
    <message>
        <source>Web seed</source>
        <translatorcomment>A language model made all of this Spanish translation, and no person has checked it.</translatorcomment>
        <translation>Semilla web</translation>
    </message>
    <message>
        <source>Broadcast group</source>
        <translation>Grupo de difusión</translation>
    </message>
    <message>
        <source>Leave out</source>
        <translation>Excluir</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>Nombre</translation>
    </message>
    <message>
        <source>Address</source>
        <translation>Dirección</translation>
    </message>
    <message>
        <source>Share with Options</source>
        <translation>Compartir con opciones</translation>
    </message>
    <message>
        <source>Locate Files</source>
        <translation>Localizar archivos</translation>
    </message>
    <message>
        <source>Fetch Again</source>
        <translation>Volver a descargar</translation>
    </message>
    <message>
        <source>Check Again</source>
        <translation>Volver a comprobar</translation>
    </message>
    <message>
        <source>Share Again</source>
        <translation>Volver a compartir</translation>
    </message>
    <message>
        <source>Move Files</source>
        <translation>Mover archivos</translation>
    </message>
    <message>
        <source>Advanced</source>
        <translation>Avanzado</translation>
    </message>
    <message>
        <source>Network</source>
        <translation>Red</translation>
    </message>
    <message>
        <source>Listen on</source>
        <translation>Escuchar en</translation>
    </message>
    <message>
        <source>Only this interface</source>
        <translation>Solo esta interfaz</translation>
    </message>
    <message>
        <source>Always try these peers</source>
        <translation>Probar siempre estos pares</translation>
    </message>
    <message>
        <source>DHT nodes</source>
        <translation>Nodos DHT</translation>
    </message>
    <message>
        <source>Be reached via relays</source>
        <translation>Accesible por repetidores</translation>
    </message>
    <message>
        <source>Be a relay for others</source>
        <translation>Ser repetidor para otros</translation>
    </message>
    <message>
        <source>Relays</source>
        <translation>Repetidores</translation>
    </message>
    <message>
        <source>Publish New Version</source>
        <translation>Publicar versión nueva</translation>
    </message>
    <message>
        <source>Folder to reuse</source>
        <translation>Carpeta que reutilizar</translation>
    </message>
</context>
<context>
    <name>Banner</name>
    <message>
        <source>Dismiss</source>
        <translation>Descartar</translation>
    </message>
</context>
<context>
    <name>BlocksTab</name>
    <message>
        <source>The blocks of the selected share appear here.</source>
        <translation>Aquí aparecen los bloques del recurso seleccionado.</translation>
    </message>
    <message>
        <source>The blocks appear once the files have been read.</source>
        <translation>Los bloques aparecerán cuando se hayan leído los archivos.</translation>
    </message>
    <message>
        <source>The blocks appear once the share is resumed.</source>
        <translation>Los bloques aparecerán al reanudar el recurso.</translation>
    </message>
    <message>
        <source>The blocks appear once a peer has sent the list of files.</source>
        <translation>Los bloques aparecerán cuando un par envíe la lista de archivos.</translation>
    </message>
    <message>
        <source>There are no blocks to show.</source>
        <translation>No hay bloques que mostrar.</translation>
    </message>
</context>
<context>
    <name>BrowserPage</name>
    <message>
        <source>Address for a browser</source>
        <translation>Dirección para un navegador</translation>
    </message>
    <message>
        <source>The address as a QR code</source>
        <translation>La dirección como código QR</translation>
    </message>
    <message>
        <source>Copy &amp;Address</source>
        <translation>&amp;Copiar dirección</translation>
    </message>
    <message>
        <source>Let a &amp;browser on this network fetch it</source>
        <translation>&amp;Permitir descargarlo con un navegador de esta red</translation>
    </message>
    <message>
        <source>Why browsers are not served</source>
        <translation>Por qué no se sirve a navegadores</translation>
    </message>
    <message>
        <source>Warning</source>
        <translation>Aviso</translation>
    </message>
    <message>
        <source>This way is not encrypted. Others on the network could read the files.</source>
        <translation>Esta vía no está cifrada. Otros en la red podrían leer los archivos.</translation>
    </message>
</context>
<context>
    <name>CodePage</name>
    <message>
        <source>What has become of the code</source>
        <translation>Qué ha pasado con el código</translation>
    </message>
    <message>
        <source>Co&amp;py Code</source>
        <translation>&amp;Copiar código</translation>
    </message>
    <message>
        <source>&amp;End This Code</source>
        <translation>&amp;Anular este código</translation>
    </message>
    <message>
        <source>The code</source>
        <translation>El código</translation>
    </message>
    <message>
        <source>A code is a few words to read out or type. The receiver enters them under Open Link. It works once, and ends after three wrong tries.</source>
        <translation>Un código son unas pocas palabras para dictar o teclear. El receptor las introduce en Abrir enlace. Sirve una vez y se anula tras tres intentos fallidos.</translation>
    </message>
    <message>
        <source>It expires in %1.</source>
        <translation>Caduca en %1.</translation>
    </message>
    <message>
        <source>&amp;Make a Code</source>
        <translation>Crear &amp;un código</translation>
    </message>
    <message>
        <source>&amp;Make a New Code</source>
        <translation>Crear &amp;otro código</translation>
    </message>
</context>
<context>
    <name>ConnectionBar</name>
    <message>
        <source>Connection</source>
        <translation>Conexión</translation>
    </message>
    <message>
        <source>Try Now</source>
        <translation>Probar ahora</translation>
    </message>
    <message>
        <source>Start Engine</source>
        <translation>Iniciar motor</translation>
    </message>
    <message>
        <source>Carry on without a daemon. The transfers then run only while this app does.</source>
        <translation>Seguir sin servicio. Las transferencias solo funcionarán mientras esta aplicación esté abierta.</translation>
    </message>
    <message>
        <source>Open the Settings File</source>
        <translation>Abrir el archivo de ajustes</translation>
    </message>
    <message>
        <source>The connection to the daemon is lost.</source>
        <translation>Se ha perdido la conexión con el servicio.</translation>
    </message>
    <message>
        <source>The daemon cannot be reached.</source>
        <translation>No se puede acceder al servicio.</translation>
    </message>
    <message>
        <source>Spate cannot start its engine.</source>
        <translation>Spate no puede iniciar su motor.</translation>
    </message>
    <message>
        <source>Trying again in %1.</source>
        <translation>Se reintentará en %1.</translation>
    </message>
    <message>
        <source>Trying again…</source>
        <translation>Reintentando…</translation>
    </message>
</context>
<context>
    <name>CopyButton</name>
    <message>
        <source>Copied</source>
        <translation>Copiado</translation>
    </message>
</context>
<context>
    <name>DaemonWords</name>
    <message>
        <source>Spate listens on %1, which only this host can reach.</source>
        <translation>Spate escucha en %1, adonde solo llega este equipo.</translation>
    </message>
    <message>
        <source>Spate listens on %1.</source>
        <translation>Spate escucha en %1.</translation>
    </message>
    <message>
        <source>Clear “%1” in Settings, or give it an address on the network.</source>
        <translation>Vacía «%1» en Ajustes o indica una dirección de la red.</translation>
    </message>
    <message>
        <source>This host has no address on any network.</source>
        <translation>Este equipo no tiene dirección en ninguna red.</translation>
    </message>
    <message>
        <source>The interface %1 is down or has no address, so nothing is sent.</source>
        <translation>La interfaz %1 está inactiva o no tiene dirección, así que no se envía nada.</translation>
    </message>
    <message>
        <source>Check the cable, the Wi-Fi or the VPN.</source>
        <translation>Comprueba el cable, el wifi o la VPN.</translation>
    </message>
    <message>
        <source>Its usual port, %1, is taken, perhaps by another Spate.</source>
        <translation>Su puerto habitual, %1, está ocupado, quizá por otro Spate.</translation>
    </message>
    <message>
        <source>If a firewall lets in only certain ports, choose one of them under “%1” in Settings.</source>
        <translation>Si un cortafuegos solo admite ciertos puertos, elige uno en «%1», en Ajustes.</translation>
    </message>
    <message>
        <source>Peers that cannot use UDP can use TCP, on the same port.</source>
        <translation>Los pares que no pueden usar UDP pueden usar TCP en el mismo puerto.</translation>
    </message>
    <message>
        <source>Peers that cannot use UDP cannot call: %1.</source>
        <translation>Los pares que no pueden usar UDP no pueden conectarse: %1.</translation>
    </message>
    <message>
        <source>Choose a port that is free for both UDP and TCP under “%1” in Settings.</source>
        <translation>Elige un puerto libre para UDP y TCP en «%1», en Ajustes.</translation>
    </message>
    <message>
        <source>To turn it on, look under “%1” in Settings.</source>
        <translation>Se activa en «%1», en Ajustes.</translation>
    </message>
    <message>
        <source>Look again in a few seconds.</source>
        <translation>Vuelve a mirar en unos segundos.</translation>
    </message>
    <message>
        <source>Local discovery is off.</source>
        <translation>La búsqueda en la red local está desactivada.</translation>
    </message>
    <message>
        <source>Local discovery runs on %1, but %2.</source>
        <translation>La búsqueda en la red local funciona en %1, pero avisa: %2.</translation>
    </message>
    <message>
        <source>Local discovery runs on %1.</source>
        <translation>La búsqueda en la red local funciona en %1.</translation>
    </message>
    <message>
        <source>Local discovery %1.</source>
        <translation>La búsqueda en la red local avisa: %1.</translation>
    </message>
    <message>
        <source>Let UDP port %1 through this host&apos;s firewall.</source>
        <translation>Abre el puerto UDP %1 en el cortafuegos de este equipo.</translation>
    </message>
    <message>
        <source>No network in use can multicast, so neighbours are not found by themselves.</source>
        <translation>Ninguna red en uso admite multidifusión, así que los vecinos no se encuentran solos.</translation>
    </message>
    <message>
        <source>Name a neighbour under “%1” in Settings.</source>
        <translation>Indica un vecino en «%1», en Ajustes.</translation>
    </message>
    <message>
        <source>The DHT is off.</source>
        <translation>La DHT está desactivada.</translation>
    </message>
    <message>
        <source>This build has no DHT.</source>
        <translation>Esta compilación no incluye la DHT.</translation>
    </message>
    <message>
        <source>Install a build of Spate that has one.</source>
        <translation>Instala una compilación de Spate que la incluya.</translation>
    </message>
    <message>
        <source>There is no route to any node of the DHT.</source>
        <translation>No hay ruta a ningún nodo de la DHT.</translation>
    </message>
    <message>
        <source>Connect to the internet, or name a node that can be reached under “%1” in Settings.</source>
        <translation>Conéctate a internet o indica un nodo accesible en «%1», en Ajustes.</translation>
    </message>
    <message>
        <source>Spate cannot join the DHT, since it %1.</source>
        <translation>Spate no puede unirse a la DHT: %1.</translation>
    </message>
    <message>
        <source>Check this host&apos;s name servers, or give a node&apos;s address under “%1” in Settings.</source>
        <translation>Comprueba los servidores de nombres o indica la dirección de un nodo en «%1», en Ajustes.</translation>
    </message>
    <message>
        <source>The DHT&apos;s nodes were not looked up, since the name servers are not behind the chosen interface.</source>
        <translation>No se resolvieron los nodos de la DHT porque los servidores de nombres no están tras la interfaz elegida.</translation>
    </message>
    <message>
        <source>Give a node&apos;s address under “%1” in Settings, or use a name server that is.</source>
        <translation>Indica la dirección de un nodo en «%1», en Ajustes, o usa un servidor de nombres que sí lo esté.</translation>
    </message>
    <message>
        <source>Spate is still joining the DHT.</source>
        <translation>Spate aún se está uniendo a la DHT.</translation>
    </message>
    <message>
        <source>No node of the DHT answers, so this network may block UDP or BitTorrent.</source>
        <translation>Ningún nodo de la DHT responde; puede que esta red bloquee UDP o BitTorrent.</translation>
    </message>
    <message>
        <source>Allow outgoing UDP, or name another node under “%1” in Settings.</source>
        <translation>Permite el UDP saliente o indica otro nodo en «%1», en Ajustes.</translation>
    </message>
    <message>
        <source>Addresses in links still work.</source>
        <translation>Las direcciones de los enlaces siguen funcionando.</translation>
    </message>
    <message>
        <source>Spate is in the DHT, and knows %1 nodes.</source>
        <translation>Spate está en la DHT. Nodos conocidos: %1.</translation>
    </message>
    <message>
        <source>The router at %1 forwards %2 to Spate, by %3, but is itself behind another NAT.</source>
        <translation>El router %1 redirige %2 a Spate mediante %3, pero está a su vez tras otro NAT.</translation>
    </message>
    <message>
        <source>The router at %1 forwards %2 to Spate, by %3, but not for TCP.</source>
        <translation>El router %1 redirige %2 a Spate mediante %3, pero no para TCP.</translation>
    </message>
    <message>
        <source>The router at %1 forwards %2 to Spate, by %3.</source>
        <translation>El router %1 redirige %2 a Spate mediante %3.</translation>
    </message>
    <message>
        <source>Forward that port on the outer router too, or ask the provider for a public address.</source>
        <translation>Redirige ese puerto también en el router exterior o pide al proveedor una dirección pública.</translation>
    </message>
    <message>
        <source>Forward that TCP port by hand, for peers that cannot use UDP.</source>
        <translation>Redirige ese puerto TCP a mano, para los pares que no pueden usar UDP.</translation>
    </message>
    <message>
        <source>Port mapping is off.</source>
        <translation>La asignación de puertos está desactivada.</translation>
    </message>
    <message>
        <source>There is no IPv4 router to ask for a port.</source>
        <translation>No hay ningún router IPv4 al que pedir un puerto.</translation>
    </message>
    <message>
        <source>This host has a public address, and needs no port mapped.</source>
        <translation>Este equipo tiene una dirección pública y no necesita asignar puertos.</translation>
    </message>
    <message>
        <source>Spate is still asking the router at %1 for a port.</source>
        <translation>Spate aún está pidiendo un puerto al router %1.</translation>
    </message>
    <message>
        <source>The router at %1 does not answer to PCP, NAT-PMP or UPnP.</source>
        <translation>El router %1 no responde a PCP, NAT-PMP ni UPnP.</translation>
    </message>
    <message>
        <source>Turn one of them on in the router&apos;s settings, or forward UDP and TCP port %1 to this host by hand.</source>
        <translation>Activa uno de ellos en el router o redirige a mano el puerto UDP y TCP %1 a este equipo.</translation>
    </message>
    <message>
        <source>The router at %1 speaks %2, but %3.</source>
        <translation>El router %1 admite %2, pero avisa: %3.</translation>
    </message>
    <message>
        <source>Allow this host to map ports in the router&apos;s settings, or forward UDP and TCP port %1 to this host by hand.</source>
        <translation>Permite en el router que este equipo asigne puertos o redirígele a mano el puerto UDP y TCP %1.</translation>
    </message>
    <message>
        <source>This host is seen as %1, at one port for all peers, so they can call through the DHT.</source>
        <translation>Este equipo se ve como %1, con un mismo puerto para todos los pares, así que pueden conectarse mediante la DHT.</translation>
    </message>
    <message>
        <source>This host is seen as %1, but its NAT picks a new port for each peer.</source>
        <translation>Este equipo se ve como %1, pero su NAT elige un puerto nuevo para cada par.</translation>
    </message>
    <message>
        <source>Peers can call through the DHT, unless their NAT does that too.</source>
        <translation>Los pares pueden conectarse mediante la DHT, salvo que su NAT haga lo mismo.</translation>
    </message>
    <message>
        <source>For those, Spate knows %1 listed relays.</source>
        <translation>Repetidores públicos que Spate conoce para ese caso: %1.</translation>
    </message>
    <message>
        <source>For those, get the port mapped, or name a relay under “%1” in Settings.</source>
        <translation>Para ese caso, asigna el puerto o indica un repetidor en «%1», en Ajustes.</translation>
    </message>
    <message>
        <source>Peers on the internet can call %1, unless a firewall stops them.</source>
        <translation>Los pares de internet pueden conectarse a %1, salvo que lo impida un cortafuegos.</translation>
    </message>
    <message>
        <source>Peers on the internet can call through the relay.</source>
        <translation>Los pares de internet pueden conectarse a través del repetidor.</translation>
    </message>
    <message>
        <source>Only programs on this host can call.</source>
        <translation>Solo pueden conectarse los programas de este equipo.</translation>
    </message>
    <message>
        <source>Unless its port is forwarded, this host can call peers on the internet but not be called over IPv4.</source>
        <translation>Sin redirección de puerto, este equipo puede conectarse a pares de internet, pero no recibir conexiones por IPv4.</translation>
    </message>
    <message>
        <source>It is seen as %1 by %2 peers.</source>
        <translation>Se ve como %1 (pares que lo indican: %2).</translation>
    </message>
    <message>
        <source>Its NAT picks a new port for each peer, which defeats most hole punching.</source>
        <translation>Su NAT elige un puerto nuevo para cada par, lo que suele impedir la perforación de NAT.</translation>
    </message>
    <message>
        <source>Peers with IPv6 can call %1, if the router lets them.</source>
        <translation>Los pares con IPv6 pueden conectarse a %1 si el router lo permite.</translation>
    </message>
    <message>
        <source>To share with somebody who is also behind NAT, get the port mapped, or name a relay under “%1” in Settings.</source>
        <translation>Para compartir con alguien que también esté tras un NAT, asigna el puerto o indica un repetidor en «%1», en Ajustes.</translation>
    </message>
    <message>
        <source>This is a relay for %1 peers, and carries %2 pairs.</source>
        <translation>Este equipo es un repetidor. Pares: %1; parejas conectadas: %2.</translation>
    </message>
    <message>
        <source>It is listed in the DHT for anybody to use.</source>
        <translation>Figura en la DHT para que cualquiera lo use.</translation>
    </message>
    <message>
        <source>It is listed in the DHT, but is behind a NAT with no mapped port.</source>
        <translation>Figura en la DHT, pero está tras un NAT sin puerto asignado.</translation>
    </message>
    <message>
        <source>Forward UDP and TCP port %1 to this host, if you have not.</source>
        <translation>Redirige el puerto UDP y TCP %1 a este equipo, si aún no lo has hecho.</translation>
    </message>
    <message>
        <source>Spate is still calling the relay at %1.</source>
        <translation>Spate aún está conectando con el repetidor %1.</translation>
    </message>
    <message>
        <source>The relay at %1 does not answer.</source>
        <translation>El repetidor %1 no responde.</translation>
    </message>
    <message>
        <source>Check the address, that the relay runs, and that its firewall lets in UDP and TCP.</source>
        <translation>Comprueba la dirección, que el repetidor esté en marcha y que su cortafuegos admita UDP y TCP.</translation>
    </message>
    <message>
        <source>The Spate at %1 is not a relay.</source>
        <translation>El Spate de %1 no es un repetidor.</translation>
    </message>
    <message>
        <source>Ask its owner to turn on “%1”.</source>
        <translation>Pide a su propietario que active «%1».</translation>
    </message>
    <message>
        <source>The relay at %1 is full.</source>
        <translation>El repetidor %1 está lleno.</translation>
    </message>
    <message>
        <source>Use another, or raise its limits.</source>
        <translation>Usa otro o aumenta sus límites.</translation>
    </message>
    <message>
        <source>Spate is registered with the relay at %1, but by TCP, since UDP did not get through.</source>
        <translation>Spate está registrado en el repetidor %1, pero por TCP, porque UDP no llegó.</translation>
    </message>
    <message>
        <source>Spate is registered with the relay at %1.</source>
        <translation>Spate está registrado en el repetidor %1.</translation>
    </message>
    <message>
        <source>Allow UDP to it, which is faster and lets peers find a direct path.</source>
        <translation>Permite UDP hacia él: es más rápido y deja que los pares encuentren una ruta directa.</translation>
    </message>
    <message>
        <source>Spate has no address for a relay, since it %1.</source>
        <translation>Spate no tiene la dirección de un repetidor: %1.</translation>
    </message>
    <message>
        <source>Check the name under “%1” in Settings.</source>
        <translation>Comprueba el nombre en «%1», en Ajustes.</translation>
    </message>
    <message>
        <source>Spate is taking up new settings.</source>
        <translation>Spate está aplicando los ajustes nuevos.</translation>
    </message>
    <message>
        <source>Spate is off the network: %1.</source>
        <translation>Spate está fuera de la red: %1.</translation>
    </message>
    <message>
        <source>Bring the network up, or change “%1” and “%2” in Settings.</source>
        <translation>Activa la red o cambia «%1» y «%2» en Ajustes.</translation>
    </message>
    <message>
        <source>%1 already exists and is different (and %2 more).</source>
        <translation>%1 ya existe y es distinto (y %2 más).</translation>
    </message>
    <message>
        <source>%1 already exists and is different.</source>
        <translation>%1 ya existe y es distinto.</translation>
    </message>
    <message>
        <source>%1 is a folder that is not empty, where the share has a file or link.</source>
        <translation>%1 es una carpeta no vacía, donde el recurso tiene un archivo o un enlace.</translation>
    </message>
</context>
<context>
    <name>FolderField</name>
    <message>
        <source>Browse…</source>
        <translation>Examinar…</translation>
    </message>
</context>
<context>
    <name>InfoTab</name>
    <message>
        <source>Path</source>
        <translation>Ruta</translation>
    </message>
    <message>
        <source>Link</source>
        <translation>Enlace</translation>
    </message>
    <message>
        <source>Id</source>
        <translation>Id.</translation>
    </message>
    <message>
        <source>Size</source>
        <translation>Tamaño</translation>
    </message>
    <message>
        <source>Health</source>
        <translation>Salud</translation>
    </message>
    <message>
        <source>Received</source>
        <translation>Recibido</translation>
    </message>
    <message>
        <source>Sent</source>
        <translation>Enviado</translation>
    </message>
    <message>
        <source>Added</source>
        <translation>Añadido</translation>
    </message>
    <message>
        <source>Origin</source>
        <translation>Origen</translation>
    </message>
    <message>
        <source>Own limits</source>
        <translation>Límites propios</translation>
    </message>
    <message>
        <source>About the share</source>
        <translation>Acerca del recurso</translation>
    </message>
    <message>
        <source>None: it is a mirror, which keeps %1 of each block</source>
        <translation>Ninguna: es un espejo, que guarda el %1 de cada bloque</translation>
    </message>
    <message>
        <source>Not known yet</source>
        <translation>Aún no se sabe</translation>
    </message>
    <message>
        <source>%1 of %2</source>
        <translation>%1 de %2</translation>
    </message>
    <message>
        <source>Not known</source>
        <translation>Desconocida</translation>
    </message>
    <message>
        <source>%1, a ratio of %2</source>
        <translation>%1, una proporción de %2</translation>
    </message>
    <message>
        <source>Shared from here</source>
        <translation>Compartido desde aquí</translation>
    </message>
    <message>
        <source>Fetched by its link</source>
        <translation>Descargado por su enlace</translation>
    </message>
    <message>
        <source>None</source>
        <translation>Ninguno</translation>
    </message>
    <message>
        <source>Copies online: %1, counted by the rarest block</source>
        <translation>Copias en línea: %1, según el bloque más escaso</translation>
    </message>
    <message>
        <source>Version</source>
        <translation>Versión</translation>
    </message>
    <message>
        <source>Reused</source>
        <translation>Reutilizado</translation>
    </message>
    <message>
        <source>%1 was already here, and was not fetched</source>
        <translation>%1 ya estaban aquí y no se descargaron</translation>
    </message>
    <message>
        <source>Nothing</source>
        <translation>Nada</translation>
    </message>
</context>
<context>
    <name>Launch</name>
    <message>
        <source>it is already running, but does not answer</source>
        <translation>ya se está ejecutando, pero no responde</translation>
    </message>
</context>
<context>
    <name>LimitsDialog</name>
    <message>
        <source>Download limit</source>
        <translation>Límite de descarga</translation>
    </message>
    <message>
        <source>No limit</source>
        <translation>Sin límite</translation>
    </message>
    <message>
        <source>Upload limit</source>
        <translation>Límite de subida</translation>
    </message>
    <message>
        <source>What is wrong with the limits</source>
        <translation>Qué falla en los límites</translation>
    </message>
    <message>
        <source>Limits of One Share</source>
        <translation>Límites de un recurso</translation>
    </message>
    <message>
        <source>&amp;Download limit:</source>
        <translation>Límite &amp;de descarga:</translation>
    </message>
    <message>
        <source>&amp;Upload limit:</source>
        <translation>&amp;Límite de subida:</translation>
    </message>
    <message>
        <source>The limits for all shares, in Settings, apply as well.</source>
        <translation>También se aplican los límites generales de Ajustes.</translation>
    </message>
</context>
<context>
    <name>LinkDialog</name>
    <message>
        <source>Link</source>
        <translation>Enlace</translation>
    </message>
    <message>
        <source>The link as a QR code</source>
        <translation>El enlace como código QR</translation>
    </message>
    <message>
        <source>&amp;Copy Link</source>
        <translation>&amp;Copiar enlace</translation>
    </message>
    <message>
        <source>What is wrong with the share</source>
        <translation>Qué falla en el recurso</translation>
    </message>
    <message>
        <source>Reading the files</source>
        <translation>Leyendo los archivos</translation>
    </message>
    <message>
        <source>Whoever has this link can fetch it, for as long as you or another peer keeps Spate running.</source>
        <translation>Quien tenga este enlace puede descargarlo, mientras tú u otro par mantengáis Spate abierto.</translation>
    </message>
    <message>
        <source>Ways to pass it on</source>
        <translation>Formas de pasarlo</translation>
    </message>
    <message>
        <source>Short Code</source>
        <translation>Código corto</translation>
    </message>
    <message>
        <source>Browser</source>
        <translation>Navegador</translation>
    </message>
    <message>
        <source>This share is no longer in the list.</source>
        <translation>Este recurso ya no está en la lista.</translation>
    </message>
    <message>
        <source>Reading the files: %1 of %2. The link appears when that is done.</source>
        <translation>Leyendo los archivos: %1 de %2. El enlace aparecerá al terminar.</translation>
    </message>
    <message>
        <source>There is no link yet.</source>
        <translation>Aún no hay enlace.</translation>
    </message>
    <message>
        <source>It is paused, so nobody can fetch it from you.</source>
        <translation>Está en pausa, así que nadie puede descargarlo de ti.</translation>
    </message>
    <message>
        <source>The link stays the same, and leads to the newest version.</source>
        <translation>El enlace no cambia y lleva a la versión más reciente.</translation>
    </message>
</context>
<context>
    <name>MeetingWords</name>
    <message>
        <source>Spate cannot reach the public directory (the DHT) in which it looks for the sharer. This network may block it. Try another network, or ask the sharer for a link that names a relay.</source>
        <translation>Spate no puede acceder al directorio público (la DHT) donde busca al remitente. Puede que esta red lo bloquee. Prueba otra red o pide un enlace que indique un repetidor.</translation>
    </message>
    <message>
        <source>Nobody is listed as sharing this, and the link&apos;s own addresses do not answer. Ask the sharer to check that Spate is running.</source>
        <translation>Nadie figura compartiendo esto y las direcciones del enlace no responden. Pide al remitente que compruebe que Spate está abierto.</translation>
    </message>
    <message>
        <source>The sharer is listed, but does not answer. Ask them to check that Spate is still running.</source>
        <translation>El remitente figura, pero no responde. Pídele que compruebe que Spate sigue abierto.</translation>
    </message>
    <message>
        <source>The sharer is running, but no direct connection could be made.</source>
        <translation>El remitente está en línea, pero no se pudo conectar directamente.</translation>
    </message>
    <message>
        <source>The sharer is running at %1, but no direct connection could be made.</source>
        <translation>El remitente está en línea en %1, pero no se pudo conectar directamente.</translation>
    </message>
    <message>
        <source>Your network: %1. Theirs: %2.</source>
        <translation>Tu red: %1. La suya: %2.</translation>
    </message>
    <message>
        <source>A public relay could connect you. Allow those on the Relays page of Settings.</source>
        <translation>Un repetidor público podría conectaros. Permítelos en la página Repetidores de Ajustes.</translation>
    </message>
    <message>
        <source>A public relay could connect you, but the sharer has turned those off. Ask them to allow them.</source>
        <translation>Un repetidor público podría conectaros, pero el remitente los ha desactivado. Pídele que los permita.</translation>
    </message>
    <message>
        <source>One of you must forward Spate&apos;s port on the router, or name a relay in Settings.</source>
        <translation>Uno de los dos debe redirigir el puerto de Spate en el router o indicar un repetidor en Ajustes.</translation>
    </message>
    <message>
        <source>No public relay was found.</source>
        <translation>No se encontró ningún repetidor público.</translation>
    </message>
    <message>
        <source>Public relays tried in vain: %L1.</source>
        <translation>Repetidores públicos probados sin éxito: %L1.</translation>
    </message>
    <message>
        <source>no NAT</source>
        <translation>sin NAT</translation>
    </message>
    <message>
        <source>a NAT that keeps one port</source>
        <translation>un NAT que mantiene un puerto</translation>
    </message>
    <message>
        <source>a strict NAT, which picks a port for each peer</source>
        <translation>un NAT estricto, que elige un puerto para cada par</translation>
    </message>
    <message>
        <source>UDP is blocked</source>
        <translation>UDP está bloqueado</translation>
    </message>
    <message>
        <source>not known</source>
        <translation>no se sabe</translation>
    </message>
</context>
<context>
    <name>MessageBar</name>
    <message>
        <source>Latest message</source>
        <translation>Último mensaje</translation>
    </message>
    <message>
        <source>Show All</source>
        <translation>Mostrar todos</translation>
    </message>
    <message>
        <source>Messages</source>
        <translation>Mensajes</translation>
    </message>
    <message>
        <source>Messages, the latest first</source>
        <translation>Mensajes, del más reciente al más antiguo</translation>
    </message>
    <message>
        <source>There have been no messages.</source>
        <translation>No ha habido mensajes.</translation>
    </message>
    <message>
        <source>Open</source>
        <translation>Abrir</translation>
    </message>
</context>
<context>
    <name>NetworkDialog</name>
    <message>
        <source>Summary</source>
        <translation>Resumen</translation>
    </message>
    <message>
        <source>Network</source>
        <translation>Red</translation>
    </message>
    <message>
        <source>Findings</source>
        <translation>Resultados</translation>
    </message>
    <message>
        <source>Looking…</source>
        <translation>Comprobando…</translation>
    </message>
    <message>
        <source>All that is turned on works.</source>
        <translation>Todo lo que está activado funciona.</translation>
    </message>
    <message>
        <source>Spate works here, but some peers may be out of reach.</source>
        <translation>Spate funciona aquí, pero algunos pares pueden ser inaccesibles.</translation>
    </message>
    <message>
        <source>Something does not work here.</source>
        <translation>Algo no funciona aquí.</translation>
    </message>
    <message>
        <source>Off</source>
        <translation>Desactivado</translation>
    </message>
    <message>
        <source>Works</source>
        <translation>Funciona</translation>
    </message>
    <message>
        <source>Warning</source>
        <translation>Aviso</translation>
    </message>
    <message>
        <source>Does not work</source>
        <translation>No funciona</translation>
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
        <translation>Red local</translation>
    </message>
    <message>
        <source>DHT</source>
        <translation>DHT</translation>
    </message>
    <message>
        <source>Port mapping</source>
        <translation>Asignación de puertos</translation>
    </message>
    <message>
        <source>Relay</source>
        <translation>Repetidor</translation>
    </message>
    <message>
        <source>Relaying for others</source>
        <translation>Repetidor para otros</translation>
    </message>
    <message>
        <source>Connections from outside</source>
        <translation>Conexiones desde fuera</translation>
    </message>
</context>
<context>
    <name>Options</name>
    <message>
        <source>Spate&apos;s desktop app. It attaches to the daemon, or else starts an engine of its own.</source>
        <translation>La aplicación de escritorio de Spate. Se conecta al servicio o inicia un motor propio.</translation>
    </message>
    <message>
        <source>The databases, keys and socket. Default: ~/.local/state/spate</source>
        <translation>Las bases de datos, las claves y el socket. Por defecto: ~/.local/state/spate</translation>
    </message>
    <message>
        <source>The settings file. Default: ~/.config/spate/spate.toml</source>
        <translation>El archivo de ajustes. Por defecto: ~/.config/spate/spate.toml</translation>
    </message>
    <message>
        <source>The address for peers. Default: all, on 7474 or a free port</source>
        <translation>La dirección para los pares. Por defecto: todas, en el 7474 o un puerto libre</translation>
    </message>
    <message>
        <source>Find peers only through links and peer exchange</source>
        <translation>Buscar pares solo mediante enlaces e intercambio de pares</translation>
    </message>
    <message>
        <source>Control the daemon on another host, whose socket ssh -L has forwarded</source>
        <translation>Controlar el servicio de otro equipo, cuyo socket ha reenviado ssh -L</translation>
    </message>
    <message>
        <source>Print this help</source>
        <translation>Mostrar esta ayuda</translation>
    </message>
    <message>
        <source>Print the version</source>
        <translation>Mostrar la versión</translation>
    </message>
    <message>
        <source>A link or a code to open, or a file or folder to share</source>
        <translation>Un enlace o código que abrir, o un archivo o carpeta que compartir</translation>
    </message>
    <message>
        <source>--%1 needs a value.</source>
        <translation>--%1 necesita un valor.</translation>
    </message>
    <message>
        <source>--connect starts no engine, so --%1 has no use with it.</source>
        <translation>--connect no inicia ningún motor, así que --%1 no sirve con él.</translation>
    </message>
</context>
<context>
    <name>PeerModel</name>
    <message>
        <source>%1 (has left)</source>
        <translation>%1 (se ha ido)</translation>
    </message>
    <message>
        <source>%1 (a mirror of %2)</source>
        <translation>%1 (un espejo del %2)</translation>
    </message>
    <message>
        <source>Address</source>
        <translation>Dirección</translation>
    </message>
    <message>
        <source>Down</source>
        <translation>Bajada</translation>
    </message>
    <message>
        <source>Up</source>
        <translation>Subida</translation>
    </message>
    <message>
        <source>Round trip</source>
        <translation>Ida y vuelta</translation>
    </message>
    <message>
        <source>Loss</source>
        <translation>Pérdida</translation>
    </message>
    <message>
        <source>Received</source>
        <translation>Recibido</translation>
    </message>
    <message>
        <source>Repair</source>
        <translation>Reparación</translation>
    </message>
    <message>
        <source>Sent</source>
        <translation>Enviado</translation>
    </message>
    <message>
        <source>How much of what it sent was repair data</source>
        <translation>Qué parte de lo que envió eran datos de reparación</translation>
    </message>
    <message>
        <source>How much of what it sends is lost on the way</source>
        <translation>Qué parte de lo que envía se pierde por el camino</translation>
    </message>
</context>
<context>
    <name>ProblemBanner</name>
    <message>
        <source>What is wrong with the share</source>
        <translation>Qué falla en el recurso</translation>
    </message>
    <message>
        <source>Keep Both</source>
        <translation>Conservar ambos</translation>
    </message>
    <message>
        <source>Replace</source>
        <translation>Reemplazar</translation>
    </message>
    <message>
        <source>Another Folder…</source>
        <translation>Otra carpeta…</translation>
    </message>
    <message>
        <source>Locate…</source>
        <translation>Localizar…</translation>
    </message>
    <message>
        <source>Share Again</source>
        <translation>Volver a compartir</translation>
    </message>
    <message>
        <source>Check Again</source>
        <translation>Volver a comprobar</translation>
    </message>
    <message>
        <source>Fetch Again…</source>
        <translation>Volver a descargar…</translation>
    </message>
    <message>
        <source>Try Again</source>
        <translation>Reintentar</translation>
    </message>
    <message>
        <source>Fetch This First</source>
        <translation>Descargar primero</translation>
    </message>
    <message>
        <source>Turn Off the Limit</source>
        <translation>Desactivar el límite</translation>
    </message>
    <message>
        <source>Add a Peer…</source>
        <translation>Añadir un par…</translation>
    </message>
    <message>
        <source>Check the Network…</source>
        <translation>Comprobar la red…</translation>
    </message>
    <message>
        <source>Settings…</source>
        <translation>Ajustes…</translation>
    </message>
    <message>
        <source>Remove…</source>
        <translation>Quitar…</translation>
    </message>
    <message>
        <source>Publish New Version</source>
        <translation>Publicar versión nueva</translation>
    </message>
    <message>
        <source>Publish Automatically</source>
        <translation>Publicar automáticamente</translation>
    </message>
    <message>
        <source>Discard My Edits…</source>
        <translation>Descartar mis cambios…</translation>
    </message>
    <message>
        <source>Open Folder</source>
        <translation>Abrir carpeta</translation>
    </message>
</context>
<context>
    <name>Prompts</name>
    <message>
        <source>Add a Peer</source>
        <translation>Añadir un par</translation>
    </message>
    <message>
        <source>The &amp;address of a peer that has the share, such as 192.0.2.1:7474:</source>
        <translation>La &amp;dirección de un par que tenga el recurso, como 192.0.2.1:7474:</translation>
    </message>
    <message>
        <source>The whole &amp;path on the daemon&apos;s host:</source>
        <translation>&amp;La ruta completa en el equipo del servicio:</translation>
    </message>
</context>
<context>
    <name>QPlatformTheme</name>
    <message>
        <source>OK</source>
        <translation>Aceptar</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>Cancelar</translation>
    </message>
    <message>
        <source>Close</source>
        <translation>Cerrar</translation>
    </message>
</context>
<context>
    <name>QShortcut</name>
    <message>
        <source>Ctrl</source>
        <translation>Ctrl</translation>
    </message>
    <message>
        <source>Shift</source>
        <translation>Mayús</translation>
    </message>
    <message>
        <source>Del</source>
        <translation>Supr</translation>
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
        <translation>minutos</translation>
    </message>
    <message>
        <source>hours</source>
        <translation>horas</translation>
    </message>
    <message>
        <source>days</source>
        <translation>días</translation>
    </message>
    <message>
        <source>Unit of %1</source>
        <translation>Unidad de %1</translation>
    </message>
    <message>
        <source>%1: %2</source>
        <translation>%1: %2</translation>
    </message>
    <message>
        <source>“%1” is not a number such as %2.</source>
        <translation>«%1» no es un número como %2.</translation>
    </message>
    <message>
        <source>that is too large.</source>
        <translation>es demasiado grande.</translation>
    </message>
    <message>
        <source>the lowest limit is 1 KiB/s.</source>
        <translation>el límite mínimo es 1 KiB/s.</translation>
    </message>
</context>
<context>
    <name>QuitPrompt</name>
    <message>
        <source>Quit, and stop 1 share?</source>
        <translation>¿Salir y detener 1 recurso?</translation>
    </message>
    <message numerus="yes">
        <source>Quit, and stop %Ln shares?</source>
        <translation>
            <numerusform>¿Salir y detener %Ln recurso?</numerusform>
            <numerusform>¿Salir y detener %Ln recursos?</numerusform>
        </translation>
    </message>
    <message>
        <source>Nothing is fetched or served while Spate is not running. Nothing is lost: it all goes on when you open Spate again.</source>
        <translation>No se descarga ni se sirve nada mientras Spate está cerrado. No se pierde nada: todo continúa al abrirlo de nuevo.</translation>
    </message>
    <message>
        <source>Quit Spate</source>
        <translation>Salir de Spate</translation>
    </message>
    <message>
        <source>&amp;Quit</source>
        <translation>&amp;Salir</translation>
    </message>
    <message>
        <source>&amp;Minimise Instead</source>
        <translation>Solo &amp;minimizar</translation>
    </message>
    <message>
        <source>The daemon carries on with 1 share.</source>
        <translation>El servicio sigue con 1 recurso.</translation>
    </message>
    <message numerus="yes">
        <source>The daemon carries on with %Ln shares.</source>
        <translation>
            <numerusform>El servicio sigue con %Ln recurso.</numerusform>
            <numerusform>El servicio sigue con %Ln recursos.</numerusform>
        </translation>
    </message>
    <message>
        <source>Quitting closes only this window. To stop the transfers, pause them first.</source>
        <translation>Salir solo cierra esta ventana. Para detener las transferencias, páusalas antes.</translation>
    </message>
    <message>
        <source>&amp;Do not remind me again</source>
        <translation>&amp;No volver a recordármelo</translation>
    </message>
</context>
<context>
    <name>RateGraph</name>
    <message>
        <source>Rate graph</source>
        <translation>Gráfico de velocidad</translation>
    </message>
    <message>
        <source>What arrives, stacked by source. A pale stretch is all sources together, from while another share was selected.</source>
        <translation>Lo que llega, apilado por fuente. Un tramo pálido son todas las fuentes juntas, de cuando había otro recurso seleccionado.</translation>
    </message>
    <message>
        <source>Down %1, up %2</source>
        <translation>Bajada %1, subida %2</translation>
    </message>
    <message>
        <source>No traffic</source>
        <translation>Sin tráfico</translation>
    </message>
    <message>
        <source>%L1 s ago</source>
        <translation>hace %L1 s</translation>
    </message>
    <message>
        <source>now</source>
        <translation>ahora</translation>
    </message>
    <message>
        <source>up</source>
        <translation>subida</translation>
    </message>
</context>
<context>
    <name>ScheduleEditor</name>
    <message>
        <source>At these times, these limits replace those on the Transfers page. Enter 0 for no limit.</source>
        <translation>En estos horarios, estos límites sustituyen a los de la página Transferencias. Escribe 0 para no limitar.</translation>
    </message>
    <message>
        <source>&amp;Add a Time</source>
        <translation>&amp;Añadir un horario</translation>
    </message>
</context>
<context>
    <name>SettingField</name>
    <message>
        <source>“%1”</source>
        <translation>«%1»</translation>
    </message>
    <message>
        <source>&amp;Save in:</source>
        <translation>&amp;Guardar en:</translation>
    </message>
    <message>
        <source>The Downloads folder</source>
        <translation>La carpeta Descargas</translation>
    </message>
    <message>
        <source>&amp;Watch folder:</source>
        <translation>&amp;Carpeta vigilada:</translation>
    </message>
    <message>
        <source>None</source>
        <translation>Ninguno</translation>
    </message>
    <message>
        <source>The links in files that are put here are fetched.</source>
        <translation>Se descargan los enlaces de los archivos que se pongan aquí.</translation>
    </message>
    <message>
        <source>Downloads at &amp;once:</source>
        <translation>&amp;Descargas a la vez:</translation>
    </message>
    <message>
        <source>No limit</source>
        <translation>Sin límite</translation>
    </message>
    <message>
        <source>The others wait in a queue.</source>
        <translation>Las demás esperan en una cola.</translation>
    </message>
    <message>
        <source>&amp;Download limit:</source>
        <translation>Lí&amp;mite de descarga:</translation>
    </message>
    <message>
        <source>&amp;Upload limit:</source>
        <translation>&amp;Límite de subida:</translation>
    </message>
    <message>
        <source>&amp;Yield to other traffic</source>
        <translation>Ceder &amp;ante otro tráfico</translation>
    </message>
    <message>
        <source>Stop seeding at &amp;ratio:</source>
        <translation>Servir &amp;hasta la proporción:</translation>
    </message>
    <message>
        <source>Never</source>
        <translation>Nunca</translation>
    </message>
    <message>
        <source>Stop seeding &amp;after:</source>
        <translation>Dejar de servir &amp;tras:</translation>
    </message>
    <message>
        <source>Schedule</source>
        <translation>Horario</translation>
    </message>
    <message>
        <source>&amp;Listen on:</source>
        <translation>&amp;Escuchar en:</translation>
    </message>
    <message>
        <source>All addresses, on port 7474 if it is free</source>
        <translation>Todas las direcciones, en el puerto 7474 si está libre</translation>
    </message>
    <message>
        <source>An address and a port, such as 0.0.0.0:7474.</source>
        <translation>Una dirección y un puerto, como 0.0.0.0:7474.</translation>
    </message>
    <message>
        <source>Only this &amp;interface:</source>
        <translation>&amp;Solo esta interfaz:</translation>
    </message>
    <message>
        <source>Any</source>
        <translation>Cualquiera</translation>
    </message>
    <message>
        <source>Such as wg0. Nothing is sent while it is down.</source>
        <translation>Como wg0. No se envía nada mientras esté inactiva.</translation>
    </message>
    <message>
        <source>&amp;Find peers, and let them find this host</source>
        <translation>Buscar pares &amp;y dejar que encuentren este equipo</translation>
    </message>
    <message>
        <source>Look on the local &amp;network</source>
        <translation>&amp;Buscar en la red local</translation>
    </message>
    <message>
        <source>Look in the Mainline &amp;DHT</source>
        <translation>B&amp;uscar en la DHT Mainline</translation>
    </message>
    <message>
        <source>&amp;Ask the router to map a port</source>
        <translation>Pedir al router &amp;que asigne un puerto</translation>
    </message>
    <message>
        <source>Always try these &amp;peers:</source>
        <translation>&amp;Probar siempre estos pares:</translation>
    </message>
    <message>
        <source>Each as HOST:PORT, with spaces between.</source>
        <translation>Cada uno como HOST:PUERTO, separados por espacios.</translation>
    </message>
    <message>
        <source>Be &amp;visible to nearby devices</source>
        <translation>&amp;Ser visible para dispositivos cercanos</translation>
    </message>
    <message>
        <source>They can offer you files. Nothing is fetched until you accept.</source>
        <translation>Pueden ofrecerte archivos. No se descarga nada hasta que aceptes.</translation>
    </message>
    <message>
        <source>Name of this d&amp;evice:</source>
        <translation>Nombre de este dispositi&amp;vo:</translation>
    </message>
    <message>
        <source>The computer&apos;s name</source>
        <translation>El nombre del equipo</translation>
    </message>
    <message>
        <source>&amp;Use public relays when there is no direct way</source>
        <translation>&amp;Usar repetidores públicos si no hay vía directa</translation>
    </message>
    <message>
        <source>A relay sees addresses and amounts, but cannot read the files.</source>
        <translation>Un repetidor ve direcciones y cantidades, pero no los archivos.</translation>
    </message>
    <message>
        <source>Be reached &amp;via relays:</source>
        <translation>&amp;Accesible por repetidores:</translation>
    </message>
    <message>
        <source>Each as HOST:PORT. They go into your links.</source>
        <translation>Cada uno como HOST:PUERTO. Se incluyen en tus enlaces.</translation>
    </message>
    <message>
        <source>Be a &amp;relay for others</source>
        <translation>Ser repetidor para &amp;otros</translation>
    </message>
    <message>
        <source>&amp;List this relay publicly</source>
        <translation>&amp;Anunciar este repetidor públicamente</translation>
    </message>
    <message>
        <source>Strangers can then find it, and use your bandwidth.</source>
        <translation>Los desconocidos podrán encontrarlo y usar tu ancho de banda.</translation>
    </message>
    <message>
        <source>Relay at mos&amp;t:</source>
        <translation>Re&amp;petir como máximo:</translation>
    </message>
    <message>
        <source>The usual limit</source>
        <translation>El límite habitual</translation>
    </message>
    <message>
        <source>&amp;DHT nodes:</source>
        <translation>&amp;Nodos DHT:</translation>
    </message>
    <message>
        <source>The public ones</source>
        <translation>Los públicos</translation>
    </message>
    <message>
        <source>Let links&apos; &amp;web seeds be on this host or network</source>
        <translation>Permitir semillas &amp;web en este equipo o red</translation>
    </message>
    <message>
        <source>Prometheus &amp;metrics:</source>
        <translation>Métr&amp;icas de Prometheus:</translation>
    </message>
    <message>
        <source>Off</source>
        <translation>Desactivado</translation>
    </message>
    <message>
        <source>A port on loopback, or an address and a port.</source>
        <translation>Un puerto en loopback, o una dirección y un puerto.</translation>
    </message>
    <message>
        <source>&amp;Log:</source>
        <translation>&amp;Registro:</translation>
    </message>
    <message>
        <source>Log</source>
        <translation>Registro</translation>
    </message>
    <message>
        <source>The usual</source>
        <translation>Lo habitual</translation>
    </message>
    <message>
        <source>Errors only</source>
        <translation>Solo errores</translation>
    </message>
    <message>
        <source>Errors and warnings</source>
        <translation>Errores y avisos</translation>
    </message>
    <message>
        <source>Each thing that happens</source>
        <translation>Cada suceso</translation>
    </message>
    <message>
        <source>Everything, for debugging</source>
        <translation>Todo, para depurar</translation>
    </message>
</context>
<context>
    <name>SettingsDialog</name>
    <message>
        <source>What is wrong with the settings</source>
        <translation>Qué falla en los ajustes</translation>
    </message>
    <message>
        <source>Settings of %1</source>
        <translation>Ajustes de %1</translation>
    </message>
    <message>
        <source>Settings</source>
        <translation>Ajustes</translation>
    </message>
    <message>
        <source>The daemon&apos;s settings cannot be shown. %1</source>
        <translation>No se pueden mostrar los ajustes del servicio. %1</translation>
    </message>
    <message>
        <source>General</source>
        <translation>General</translation>
    </message>
    <message>
        <source>Colours</source>
        <translation>Colores</translation>
    </message>
    <message>
        <source>As the desktop</source>
        <translation>Como el escritorio</translation>
    </message>
    <message>
        <source>Light</source>
        <translation>Claros</translation>
    </message>
    <message>
        <source>Dark</source>
        <translation>Oscuros</translation>
    </message>
    <message>
        <source>&amp;Colours:</source>
        <translation>&amp;Colores:</translation>
    </message>
    <message>
        <source>Stay in the &amp;tray when the window is closed</source>
        <translation>&amp;Quedarse en la bandeja al cerrar la ventana</translation>
    </message>
    <message>
        <source>&amp;Notify me when a download is complete</source>
        <translation>&amp;Avisarme cuando termine una descarga</translation>
    </message>
    <message>
        <source>&amp;Remind me on quitting that a daemon carries on</source>
        <translation>&amp;Recordarme al salir que el servicio sigue</translation>
    </message>
    <message>
        <source>Make new shares &amp;private</source>
        <translation>&amp;Hacer privados los recursos nuevos</translation>
    </message>
    <message>
        <source>Otherwise whoever shares the same content gets the same link, and helps to serve it.</source>
        <translation>Si no, quien comparta el mismo contenido obtiene el mismo enlace y ayuda a servirlo.</translation>
    </message>
    <message>
        <source>Transfers</source>
        <translation>Transferencias</translation>
    </message>
    <message>
        <source>Schedule</source>
        <translation>Horario</translation>
    </message>
    <message>
        <source>Network</source>
        <translation>Red</translation>
    </message>
    <message>
        <source>Relays</source>
        <translation>Repetidores</translation>
    </message>
    <message>
        <source>Advanced</source>
        <translation>Avanzado</translation>
    </message>
    <message>
        <source>A flag on the command line has set this.</source>
        <translation>Lo ha fijado una opción de la línea de órdenes.</translation>
    </message>
    <message>
        <source>Settings file:</source>
        <translation>Archivo de ajustes:</translation>
    </message>
    <message>
        <source>Nothing was changed. %1</source>
        <translation>No se ha cambiado nada. %1</translation>
    </message>
</context>
<context>
    <name>ShareOrder</name>
    <message>
        <source>Files</source>
        <translation>Archivos</translation>
    </message>
</context>
<context>
    <name>StatusLine</name>
    <message>
        <source>Turns the limits off for now. Settings keeps them.</source>
        <translation>Desactiva los límites por ahora. Se conservan en Ajustes.</translation>
    </message>
    <message>
        <source>Not connected</source>
        <translation>Sin conexión</translation>
    </message>
    <message>
        <source>Starting…</source>
        <translation>Iniciando…</translation>
    </message>
    <message>
        <source>Transfers run while this app does</source>
        <translation>Las transferencias siguen mientras esté abierta</translation>
    </message>
    <message>
        <source>Connected to the daemon on %1</source>
        <translation>Conectado al servicio en %1</translation>
    </message>
    <message>
        <source>Connected to the daemon</source>
        <translation>Conectado al servicio</translation>
    </message>
    <message>
        <source>1 peer</source>
        <translation>1 par</translation>
    </message>
    <message numerus="yes">
        <source>%Ln peers</source>
        <translation>
            <numerusform>%Ln par</numerusform>
            <numerusform>%Ln pares</numerusform>
        </translation>
    </message>
    <message>
        <source>↓ %1</source>
        <translation>↓ %1</translation>
    </message>
    <message>
        <source>Down %1</source>
        <translation>Bajada %1</translation>
    </message>
    <message>
        <source>↑ %1</source>
        <translation>↑ %1</translation>
    </message>
    <message>
        <source>Up %1</source>
        <translation>Subida %1</translation>
    </message>
    <message>
        <source>Scheduled limit: %1</source>
        <translation>Límite por horario: %1</translation>
    </message>
    <message>
        <source>Limit: %1</source>
        <translation>Límite: %1</translation>
    </message>
</context>
<context>
    <name>TextDialogs</name>
    <message>
        <source>A note or a web address. The receiver is shown it.</source>
        <translation>Una nota o una dirección web. Se le mostrará al receptor.</translation>
    </message>
    <message>
        <source>&amp;Share</source>
        <translation>&amp;Compartir</translation>
    </message>
    <message>
        <source>Share Text</source>
        <translation>Compartir texto</translation>
    </message>
    <message>
        <source>&amp;Copy Text</source>
        <translation>Copiar &amp;texto</translation>
    </message>
    <message>
        <source>Shared Text</source>
        <translation>Texto compartido</translation>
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
            <numerusform>%Ln día</numerusform>
            <numerusform>%Ln días</numerusform>
        </translation>
    </message>
    <message>
        <source>over a year</source>
        <translation>más de un año</translation>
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
        <translation>No se creó una versión nueva</translation>
    </message>
    <message>
        <source>The update has failed</source>
        <translation>La actualización falló</translation>
    </message>
    <message>
        <source>Fetching version %L1</source>
        <translation>Descargando la versión %L1</translation>
    </message>
    <message>
        <source>Changes to publish</source>
        <translation>Cambios sin publicar</translation>
    </message>
    <message>
        <source>Seeding version %L1</source>
        <translation>Sirviendo la versión %L1</translation>
    </message>
    <message>
        <source>Seeding</source>
        <translation>Sirviendo</translation>
    </message>
    <message>
        <source>None: this link always leads to the same files</source>
        <translation>Ninguna: este enlace lleva siempre a los mismos archivos</translation>
    </message>
    <message>
        <source>%L1, published on %2.</source>
        <translation>%L1, publicada el %2.</translation>
    </message>
    <message>
        <source>Not known yet.</source>
        <translation>Aún no se conoce.</translation>
    </message>
    <message>
        <source>Changes are published automatically.</source>
        <translation>Los cambios se publican automáticamente.</translation>
    </message>
    <message>
        <source>Changes are published when you say so.</source>
        <translation>Los cambios se publican cuando tú lo indiques.</translation>
    </message>
    <message>
        <source>Updates are followed.</source>
        <translation>Se siguen las actualizaciones.</translation>
    </message>
    <message>
        <source>Updates are not followed.</source>
        <translation>No se siguen las actualizaciones.</translation>
    </message>
    <message>
        <source>No new version was made. The last one is still served.</source>
        <translation>No se creó una versión nueva. Se sigue sirviendo la última.</translation>
    </message>
    <message>
        <source>The update could not be applied, and will be tried again.</source>
        <translation>No se pudo aplicar la actualización; se volverá a intentar.</translation>
    </message>
    <message>
        <source>The files have changed. A new version is published once they have settled.</source>
        <translation>Los archivos han cambiado. Se publicará una versión nueva cuando dejen de cambiar.</translation>
    </message>
    <message>
        <source>The files have changed. Publish a new version, and everyone who follows the link gets it.</source>
        <translation>Los archivos han cambiado. Publica una versión nueva y la recibirán todos los que siguen el enlace.</translation>
    </message>
    <message>
        <source>You have changed files here. Updates keep your edits.</source>
        <translation>Has modificado archivos aquí. Las actualizaciones conservan tus cambios.</translation>
    </message>
    <message>
        <source>%L1 more</source>
        <translation>%L1 más</translation>
    </message>
    <message>
        <source>Your edits were kept, so these files are not the publisher&apos;s: %1.</source>
        <translation>Se conservaron tus cambios, así que estos archivos difieren de los publicados: %1.</translation>
    </message>
    <message>
        <source>Version %1 of “%2” is published.</source>
        <translation>Se publicó la versión %1 de «%2».</translation>
    </message>
    <message>
        <source>“%1” has been updated to version %2.</source>
        <translation>«%1» se actualizó a la versión %2.</translation>
    </message>
    <message>
        <source>%1 of %2 was reused.</source>
        <translation>Se reutilizaron %1 de %2.</translation>
    </message>
    <message>
        <source>Your edits were kept.</source>
        <translation>Se conservaron tus cambios.</translation>
    </message>
</context>
<context>
    <name>Welcome</name>
    <message>
        <source>Name a file or folder on the daemon&apos;s host. You get a link to send to whoever should have it.</source>
        <translation>Indica un archivo o carpeta del equipo del servicio. Obtendrás un enlace para enviarlo a quien quieras.</translation>
    </message>
    <message>
        <source>Drop a file or folder on this window. You get a link to send to whoever should have it.</source>
        <translation>Suelta un archivo o carpeta en esta ventana. Obtendrás un enlace para enviarlo a quien quieras.</translation>
    </message>
    <message>
        <source>Paste a spate: link here with %1, or enter a short code. Then choose the files, and a folder.</source>
        <translation>Pega aquí un enlace spate: con %1 o introduce un código corto. Luego elige los archivos y una carpeta.</translation>
    </message>
    <message>
        <source>Spate</source>
        <translation>Spate</translation>
    </message>
    <message>
        <source>Share something</source>
        <translation>Compartir algo</translation>
    </message>
    <message>
        <source>Fetch something</source>
        <translation>Descargar algo</translation>
    </message>
</context>
<context>
    <name>Wording</name>
    <message>
        <source>Share %1</source>
        <translation>Recurso %1</translation>
    </message>
    <message>
        <source>Seeding, but files have changed</source>
        <translation>Sirviendo, pero hay archivos cambiados</translation>
    </message>
    <message>
        <source>Stalled: the sharer&apos;s files have changed</source>
        <translation>Atascado: el remitente cambió los archivos</translation>
    </message>
    <message>
        <source>Reading the files</source>
        <translation>Leyendo los archivos</translation>
    </message>
    <message>
        <source>Looking for peers</source>
        <translation>Buscando pares</translation>
    </message>
    <message>
        <source>Checking files</source>
        <translation>Comprobando archivos</translation>
    </message>
    <message>
        <source>Filling a mirror of %1</source>
        <translation>Llenando un espejo del %1</translation>
    </message>
    <message>
        <source>Fetching</source>
        <translation>Descargando</translation>
    </message>
    <message>
        <source>Finishing</source>
        <translation>Terminando</translation>
    </message>
    <message>
        <source>Moving the files</source>
        <translation>Moviendo los archivos</translation>
    </message>
    <message>
        <source>Number %L1 in the queue</source>
        <translation>Número %L1 en la cola</translation>
    </message>
    <message>
        <source>Seeding</source>
        <translation>Sirviendo</translation>
    </message>
    <message>
        <source>Mirroring %1</source>
        <translation>Espejo del %1</translation>
    </message>
    <message>
        <source>Paused</source>
        <translation>En pausa</translation>
    </message>
    <message>
        <source>Stopped: the name is taken</source>
        <translation>Detenido: el nombre ya existe</translation>
    </message>
    <message>
        <source>Stopped: the disk is full</source>
        <translation>Detenido: disco lleno</translation>
    </message>
    <message>
        <source>Stopped: no permission</source>
        <translation>Detenido: sin permiso</translation>
    </message>
    <message>
        <source>Failed: %1</source>
        <translation>Error: %1</translation>
    </message>
    <message>
        <source>The files are missing</source>
        <translation>Faltan los archivos</translation>
    </message>
    <message>
        <source>The files are no longer at %1. If you moved or renamed them, show Spate where they are.</source>
        <translation>Los archivos ya no están en %1. Si los has movido o renombrado, indica a Spate dónde están.</translation>
    </message>
    <message>
        <source>Waiting for a drive</source>
        <translation>Esperando una unidad</translation>
    </message>
    <message>
        <source>%1 cannot be reached. Connect its drive, or show Spate where the files are now.</source>
        <translation>No se puede acceder a %1. Conecta su unidad o indica a Spate dónde están ahora los archivos.</translation>
    </message>
    <message>
        <source>Waiting for the network</source>
        <translation>Esperando a la red</translation>
    </message>
    <message>
        <source>Waiting</source>
        <translation>Esperando</translation>
    </message>
    <message>
        <source>As many downloads are running as Settings allows. This one starts when its turn comes.</source>
        <translation>Ya hay tantas descargas como permiten los Ajustes. Esta empezará cuando le toque.</translation>
    </message>
    <message>
        <source>The link no longer matches these files. Share them again to get a new link.</source>
        <translation>El enlace ya no coincide con estos archivos. Vuelve a compartirlos para obtener otro.</translation>
    </message>
    <message>
        <source>%1 Tried: %2.</source>
        <translation>%1 Se probó: %2.</translation>
    </message>
    <message>
        <source>A peer behind the relay %1</source>
        <translation>Un par tras el repetidor %1</translation>
    </message>
    <message>
        <source>%1 by TCP</source>
        <translation>%1 por TCP</translation>
    </message>
    <message>
        <source>Somebody tried a wrong code. Tries left: %L1.</source>
        <translation>Alguien ha probado un código erróneo. Intentos restantes: %L1.</translation>
    </message>
    <message>
        <source>The code has been used, and the receiver has the link.</source>
        <translation>Se ha usado el código y el receptor tiene el enlace.</translation>
    </message>
    <message>
        <source>The receiver has everything.</source>
        <translation>El receptor lo tiene todo.</translation>
    </message>
    <message>
        <source>The code has ended after too many wrong tries. Nobody got the link from it.</source>
        <translation>El código se anuló tras demasiados intentos fallidos. Nadie obtuvo el enlace con él.</translation>
    </message>
    <message>
        <source>The code has expired unused.</source>
        <translation>El código ha caducado sin usarse.</translation>
    </message>
    <message>
        <source>There is no code. %1</source>
        <translation>No hay código. %1</translation>
    </message>
    <message>
        <source>The link is damaged: a character is wrong or missing. Copy it again.</source>
        <translation>El enlace está dañado: falta un carácter o es erróneo. Cópialo de nuevo.</translation>
    </message>
    <message>
        <source>Slowed by your limit</source>
        <translation>Frenado por tu límite</translation>
    </message>
    <message>
        <source>Little is arriving, and your download limit of %1 is on.</source>
        <translation>Llega poco, y tu límite de descarga de %1 está activado.</translation>
    </message>
    <message>
        <source>Stalled: no peer is known</source>
        <translation>Atascado: no se conoce ningún par</translation>
    </message>
    <message>
        <source>Spate knows no address to try. Ask the sharer for a new link, or add a peer&apos;s address.</source>
        <translation>Spate no conoce ninguna dirección. Pide otro enlace al remitente o añade la dirección de un par.</translation>
    </message>
    <message>
        <source>Stalled: nobody answers</source>
        <translation>Atascado: nadie responde</translation>
    </message>
    <message>
        <source>Nobody answers. Check that the sharer is still running Spate, and that no firewall is in the way, or add another peer&apos;s address.</source>
        <translation>Nadie responde. Comprueba que el remitente sigue con Spate abierto y que no lo impide un cortafuegos, o añade la dirección de otro par.</translation>
    </message>
    <message>
        <source>Stalled: no broadcast is heard</source>
        <translation>Atascado: no llega la difusión</translation>
    </message>
    <message>
        <source>No broadcast of this share is heard. Check the group, and that multicast can reach this host.</source>
        <translation>No llega ninguna difusión de este recurso. Comprueba el grupo y que la multidifusión llega a este equipo.</translation>
    </message>
    <message>
        <source>Stalled: the sharer is away</source>
        <translation>Atascado: el remitente no está</translation>
    </message>
    <message>
        <source>The relay answers, but the sharer is not there. Check that it is running, or ask for a new link.</source>
        <translation>El repetidor responde, pero el remitente no está. Comprueba que tiene Spate abierto o pide otro enlace.</translation>
    </message>
    <message>
        <source>Stalled: versions differ</source>
        <translation>Atascado: versiones distintas</translation>
    </message>
    <message>
        <source>The peers speak another version of the protocol. Update Spate at both ends.</source>
        <translation>Los pares usan otra versión del protocolo. Actualiza Spate en ambos extremos.</translation>
    </message>
    <message>
        <source>Stalled: peers sent wrong data</source>
        <translation>Atascado: los pares enviaron datos erróneos</translation>
    </message>
    <message>
        <source>The peers that answer sent wrong data, and are banned. Add another peer&apos;s address.</source>
        <translation>Los pares que responden enviaron datos erróneos y están vetados. Añade la dirección de otro par.</translation>
    </message>
    <message>
        <source>Stalled: no longer shared</source>
        <translation>Atascado: ya no se comparte</translation>
    </message>
    <message>
        <source>A peer answers, but does not have this share. Ask the sharer for a new link.</source>
        <translation>Un par responde, pero no tiene este recurso. Pide otro enlace al remitente.</translation>
    </message>
    <message>
        <source>Stalled: no peer has the rest</source>
        <translation>Atascado: nadie tiene el resto</translation>
    </message>
    <message>
        <source>No peer has the blocks that are missing. Ask someone with a whole copy to share it again.</source>
        <translation>Ningún par tiene los bloques que faltan. Pide a alguien con una copia completa que vuelva a compartirla.</translation>
    </message>
    <message>
        <source>Stalled: the data is damaged</source>
        <translation>Atascado: los datos están dañados</translation>
    </message>
    <message>
        <source>The data to be had does not match the link. Add another peer&apos;s address.</source>
        <translation>Los datos disponibles no coinciden con el enlace. Añade la dirección de otro par.</translation>
    </message>
    <message>
        <source>Waiting for a source</source>
        <translation>Esperando una fuente</translation>
    </message>
    <message>
        <source>The sources are busy with others. This download starts when one is free.</source>
        <translation>Las fuentes están ocupadas con otros. Esta descarga empezará cuando una quede libre.</translation>
    </message>
    <message>
        <source>Stalled: nothing arrives</source>
        <translation>Atascado: no llega nada</translation>
    </message>
    <message>
        <source>Nothing is arriving. Check the network connection.</source>
        <translation>No llega nada. Comprueba la conexión de red.</translation>
    </message>
    <message>
        <source>Stalled: %1</source>
        <translation>Atascado: %1</translation>
    </message>
    <message>
        <source>Something else has the same name, and has been left as it is.</source>
        <translation>Otra cosa tiene el mismo nombre, y se ha dejado como estaba.</translation>
    </message>
    <message>
        <source>The disk is full. Free some space, or choose another folder.</source>
        <translation>El disco está lleno. Libera espacio o elige otra carpeta.</translation>
    </message>
    <message>
        <source>Spate is not allowed to use that file or folder.</source>
        <translation>Spate no tiene permiso para usar ese archivo o carpeta.</translation>
    </message>
    <message>
        <source>Stalled: sharer out of reach</source>
        <translation>Atascado: remitente inaccesible</translation>
    </message>
</context>
<context>
    <name>spate::gui::Announcer</name>
    <message>
        <source>The mirror of “%1” holds its part.</source>
        <translation>El espejo de «%1» ya tiene su parte.</translation>
    </message>
    <message>
        <source>“%1” is complete and verified.</source>
        <translation>«%1» está completo y verificado.</translation>
    </message>
    <message>
        <source>Open</source>
        <translation>Abrir</translation>
    </message>
    <message>
        <source>Download complete</source>
        <translation>Descarga completada</translation>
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
        <translation>Crear otro código</translation>
    </message>
    <message>
        <source>%1 of %2 was reused.</source>
        <translation>Se reutilizaron %1 de %2.</translation>
    </message>
    <message>
        <source>New version</source>
        <translation>Versión nueva</translation>
    </message>
</context>
<context>
    <name>spate::gui::BatchDialog</name>
    <message>
        <source>Folder to save in</source>
        <translation>Carpeta donde guardar</translation>
    </message>
    <message>
        <source>&amp;Fetch</source>
        <translation>&amp;Descargar</translation>
    </message>
    <message>
        <source>Open Several Links</source>
        <translation>Abrir varios enlaces</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>Nombre</translation>
    </message>
    <message>
        <source>Size</source>
        <translation>Tamaño</translation>
    </message>
    <message>
        <source>Status</source>
        <translation>Estado</translation>
    </message>
    <message>
        <source>Links to fetch</source>
        <translation>Enlaces que descargar</translation>
    </message>
    <message>
        <source>&amp;Save on the daemon&apos;s host in:</source>
        <translation>Guardar &amp;en el equipo del servicio, en:</translation>
    </message>
    <message>
        <source>&amp;Save in:</source>
        <translation>&amp;Guardar en:</translation>
    </message>
    <message>
        <source>Already in the list</source>
        <translation>Ya está en la lista</translation>
    </message>
    <message>
        <source>The name is taken</source>
        <translation>El nombre ya existe</translation>
    </message>
    <message>
        <source>Ready</source>
        <translation>Listo</translation>
    </message>
    <message>
        <source>Nobody answers yet</source>
        <translation>Aún no responde nadie</translation>
    </message>
    <message>
        <source>Looking for peers</source>
        <translation>Buscando pares</translation>
    </message>
    <message>
        <source>Links: %L1 of %L2. Known size: %3.</source>
        <translation>Enlaces: %L1 de %L2. Tamaño conocido: %3.</translation>
    </message>
    <message>
        <source>%L1 of these names are taken by different files.</source>
        <translation>%L1 de estos nombres ya los usan otros archivos.</translation>
    </message>
    <message>
        <source>Not a valid link</source>
        <translation>Enlace no válido</translation>
    </message>
</context>
<context>
    <name>spate::gui::BlockMapView</name>
    <message>
        <source>Block map</source>
        <translation>Mapa de bloques</translation>
    </message>
    <message>
        <source>%1. Verified: %2.</source>
        <translation>%1. Verificado: %2.</translation>
    </message>
    <message numerus="yes">
        <source>%Ln blocks, %L1 to a square</source>
        <translation>
            <numerusform>%Ln bloque, %L1 por cuadro</numerusform>
            <numerusform>%Ln bloques, %L1 por cuadro</numerusform>
        </translation>
    </message>
    <message>
        <source>1 block</source>
        <translation>1 bloque</translation>
    </message>
    <message numerus="yes">
        <source>%Ln blocks</source>
        <translation>
            <numerusform>%Ln bloque</numerusform>
            <numerusform>%Ln bloques</numerusform>
        </translation>
    </message>
    <message>
        <source>Block %L1 of %L2</source>
        <translation>Bloque %L1 de %L2</translation>
    </message>
    <message>
        <source>Blocks %L1 to %L2 of %L3</source>
        <translation>Bloques %L1 a %L2 de %L3</translation>
    </message>
    <message>
        <source>Not wanted: no chosen file is here</source>
        <translation>No deseado: aquí no hay ningún archivo elegido</translation>
    </message>
    <message>
        <source>Verified</source>
        <translation>Verificado</translation>
    </message>
    <message>
        <source>All verified</source>
        <translation>Todos verificados</translation>
    </message>
    <message>
        <source>Arrived: %1 of %2. Verified: %3</source>
        <translation>Recibido: %1 de %2. Verificado: %3</translation>
    </message>
</context>
<context>
    <name>spate::gui::Connection</name>
    <message>
        <source>The daemon has stopped answering.</source>
        <translation>El servicio ha dejado de responder.</translation>
    </message>
</context>
<context>
    <name>spate::gui::DestinationBanner</name>
    <message>
        <source>What is wrong with the folder</source>
        <translation>Qué falla en la carpeta</translation>
    </message>
    <message>
        <source>Keep Both</source>
        <translation>Conservar ambos</translation>
    </message>
    <message>
        <source>Replace</source>
        <translation>Reemplazar</translation>
    </message>
    <message>
        <source>Another Folder…</source>
        <translation>Otra carpeta…</translation>
    </message>
    <message>
        <source>Files that differ are overwritten, and cannot be brought back.</source>
        <translation>Los archivos distintos se sobrescriben y no se pueden recuperar.</translation>
    </message>
    <message>
        <source>Spate cannot write to that folder.</source>
        <translation>Spate no puede escribir en esa carpeta.</translation>
    </message>
    <message>
        <source>Save the new one as “%1”.</source>
        <translation>Guardar el nuevo como «%1».</translation>
    </message>
    <message>
        <source>A different “%1” is already there.</source>
        <translation>Ya hay un «%1» distinto.</translation>
    </message>
    <message>
        <source>The files need %1, but that folder has only %2 free.</source>
        <translation>Los archivos necesitan %1, pero esa carpeta solo tiene %2 libres.</translation>
    </message>
</context>
<context>
    <name>spate::gui::DetailsPane</name>
    <message>
        <source>Peers</source>
        <translation>Pares</translation>
    </message>
    <message>
        <source>No peers are connected.</source>
        <translation>No hay pares conectados.</translation>
    </message>
    <message>
        <source>Details of the selected share</source>
        <translation>Detalles del recurso seleccionado</translation>
    </message>
    <message>
        <source>Blocks</source>
        <translation>Bloques</translation>
    </message>
    <message>
        <source>Files</source>
        <translation>Archivos</translation>
    </message>
    <message>
        <source>Info</source>
        <translation>Información</translation>
    </message>
</context>
<context>
    <name>spate::gui::DeviceList</name>
    <message>
        <source>Nearby devices</source>
        <translation>Dispositivos cercanos</translation>
    </message>
    <message>
        <source>Looking for devices on this network. The receiver must open Nearby in Spate, and make their device visible.</source>
        <translation>Buscando dispositivos en esta red. El receptor debe abrir Cercanos en Spate y hacer visible su dispositivo.</translation>
    </message>
</context>
<context>
    <name>spate::gui::FetchDialog</name>
    <message>
        <source>Status of the link</source>
        <translation>Estado del enlace</translation>
    </message>
    <message>
        <source>Add a Peer…</source>
        <translation>Añadir un par…</translation>
    </message>
    <message>
        <source>Use That</source>
        <translation>Usar ese</translation>
    </message>
    <message>
        <source>Try Again</source>
        <translation>Reintentar</translation>
    </message>
    <message>
        <source>Files to fetch</source>
        <translation>Archivos que descargar</translation>
    </message>
    <message>
        <source>Folder to save in</source>
        <translation>Carpeta donde guardar</translation>
    </message>
    <message>
        <source>Open a Link or a Code</source>
        <translation>Abrir un enlace o un código</translation>
    </message>
    <message>
        <source>Link or code</source>
        <translation>Enlace o código</translation>
    </message>
    <message>
        <source>Paste a link that starts with spate:, or type the words of a code</source>
        <translation>Pega un enlace que empiece por spate: o escribe las palabras de un código</translation>
    </message>
    <message>
        <source>&amp;Link or code:</source>
        <translation>&amp;Enlace o código:</translation>
    </message>
    <message>
        <source>Files from a Nearby Device</source>
        <translation>Archivos de un dispositivo cercano</translation>
    </message>
    <message>
        <source>Decline</source>
        <translation>Rechazar</translation>
    </message>
    <message>
        <source>“%1” wants to send you files</source>
        <translation>«%1» quiere enviarte archivos</translation>
    </message>
    <message>
        <source>The device at %1 chose that name itself. Accept only what you expect.</source>
        <translation>El dispositivo de %1 eligió ese nombre por sí mismo. Acepta solo lo que esperes.</translation>
    </message>
    <message>
        <source>&amp;Save on %1 in:</source>
        <translation>Gu&amp;ardar en %1, en:</translation>
    </message>
    <message>
        <source>&amp;Save in:</source>
        <translation>&amp;Guardar en:</translation>
    </message>
    <message>
        <source>The files that the link leads to will appear here.</source>
        <translation>Aquí aparecerán los archivos del enlace.</translation>
    </message>
    <message>
        <source>There is no connection to the daemon. This goes on when it is back.</source>
        <translation>No hay conexión con el servicio. Se continuará cuando vuelva.</translation>
    </message>
    <message>
        <source>“%1” is already in the list.</source>
        <translation>«%1» ya está en la lista.</translation>
    </message>
    <message>
        <source>Asking peers for the list of files…</source>
        <translation>Pidiendo a los pares la lista de archivos…</translation>
    </message>
    <message>
        <source>That is not a code. Did you mean “%1”?</source>
        <translation>Eso no es un código. ¿Querías decir «%1»?</translation>
    </message>
    <message>
        <source>That is not yet a link or a code. A link starts with spate:, and a code is four words.</source>
        <translation>Eso aún no es un enlace ni un código. Un enlace empieza por spate: y un código son cuatro palabras.</translation>
    </message>
    <message>
        <source>Still asking for the list of files. Fetch waits for a peer, and then takes them all.</source>
        <translation>Aún se está pidiendo la lista de archivos. Descargar espera a un par y luego los toma todos.</translation>
    </message>
    <message>
        <source>%1. Free space: %2.</source>
        <translation>%1. Espacio libre: %2.</translation>
    </message>
    <message>
        <source>Accept</source>
        <translation>Aceptar</translation>
    </message>
    <message>
        <source>&amp;Use Code</source>
        <translation>&amp;Usar código</translation>
    </message>
    <message>
        <source>S&amp;how</source>
        <translation>&amp;Mostrar</translation>
    </message>
    <message>
        <source>&amp;Fetch</source>
        <translation>&amp;Descargar</translation>
    </message>
    <message>
        <source>Looking for the sender of that code…</source>
        <translation>Buscando al remitente de ese código…</translation>
    </message>
    <message>
        <source>Give the whole path of a folder to save in, starting with /.</source>
        <translation>Indica la ruta completa de una carpeta, empezando por /.</translation>
    </message>
</context>
<context>
    <name>spate::gui::FetchOptions</name>
    <message>
        <source>In &amp;order</source>
        <translation>&amp;En orden</translation>
    </message>
    <message>
        <source>Start &amp;paused</source>
        <translation>Empezar en &amp;pausa</translation>
    </message>
    <message>
        <source>Give the files today&apos;s &amp;date</source>
        <translation>Poner &amp;la fecha de hoy</translation>
    </message>
    <message>
        <source>Keep no files, and be a &amp;mirror of</source>
        <translation>&amp;No guardar archivos; ser un espejo del</translation>
    </message>
    <message>
        <source>Fetch the blocks in order, so that a player can start early.</source>
        <translation>Descargar los bloques en orden, para que un reproductor pueda empezar antes.</translation>
    </message>
    <message>
        <source>More Options</source>
        <translation>Más opciones</translation>
    </message>
    <message>
        <source>Name to save under</source>
        <translation>Nombre con el que guardar</translation>
    </message>
    <message>
        <source>The share&apos;s own name</source>
        <translation>El nombre del recurso</translation>
    </message>
    <message>
        <source>Web seed</source>
        <translation>Semilla web</translation>
    </message>
    <message>
        <source>A web address that has the same files</source>
        <translation>Una dirección web con los mismos archivos</translation>
    </message>
    <message>
        <source>Broadcast group</source>
        <translation>Grupo de difusión</translation>
    </message>
    <message>
        <source>Such as %1</source>
        <translation>Como %1</translation>
    </message>
    <message>
        <source>Keep this much of each block, and serve it. Mirrors that add up to a little over 100% hold the whole share.</source>
        <translation>Guardar esta parte de cada bloque y servirla. Los espejos que sumen algo más del 100 % contienen todo el recurso.</translation>
    </message>
    <message>
        <source>Percentage to mirror</source>
        <translation>Porcentaje del espejo</translation>
    </message>
    <message>
        <source>Save under the &amp;name:</source>
        <translation>Guardar &amp;con el nombre:</translation>
    </message>
    <message>
        <source>&amp;Web seed:</source>
        <translation>&amp;Semilla web:</translation>
    </message>
    <message>
        <source>Broadcast &amp;group:</source>
        <translation>&amp;Grupo de difusión:</translation>
    </message>
    <message>
        <source>Follow updat&amp;es</source>
        <translation>Seguir las ac&amp;tualizaciones</translation>
    </message>
    <message>
        <source>Folder to reuse</source>
        <translation>Carpeta que reutilizar</translation>
    </message>
    <message>
        <source>Fetch each new version that is published. Files that you edit are kept.</source>
        <translation>Descargar cada versión nueva que se publique. Los archivos que modifiques se conservan.</translation>
    </message>
    <message>
        <source>A folder with an older copy, so that only what differs is fetched</source>
        <translation>Una carpeta con una copia anterior, para descargar solo lo que difiere</translation>
    </message>
    <message>
        <source>&amp;Reuse files in:</source>
        <translation>&amp;Reutilizar archivos de:</translation>
    </message>
</context>
<context>
    <name>spate::gui::FileListing</name>
    <message>
        <source>Listing the files: %L1 of %L2</source>
        <translation>Listando los archivos: %L1 de %L2</translation>
    </message>
</context>
<context>
    <name>spate::gui::FileModel</name>
    <message numerus="yes">
        <source>%L1 of %Ln files, %2</source>
        <translation>
            <numerusform>%L1 de %Ln archivo, %2</numerusform>
            <numerusform>%L1 de %Ln archivos, %2</numerusform>
        </translation>
    </message>
    <message>
        <source>1 file, %1</source>
        <translation>1 archivo, %1</translation>
    </message>
    <message numerus="yes">
        <source>%Ln files, %1</source>
        <translation>
            <numerusform>%Ln archivo, %1</numerusform>
            <numerusform>%Ln archivos, %1</numerusform>
        </translation>
    </message>
    <message>
        <source>High</source>
        <translation>Alta</translation>
    </message>
    <message>
        <source>Low</source>
        <translation>Baja</translation>
    </message>
    <message>
        <source>Not wanted</source>
        <translation>No deseado</translation>
    </message>
    <message>
        <source>Priority</source>
        <translation>Prioridad</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>Nombre</translation>
    </message>
    <message>
        <source>Size</source>
        <translation>Tamaño</translation>
    </message>
    <message>
        <source>Progress</source>
        <translation>Progreso</translation>
    </message>
</context>
<context>
    <name>spate::gui::FileOpener</name>
    <message>
        <source>The files can be opened once the download is complete.</source>
        <translation>Los archivos podrán abrirse cuando termine la descarga.</translation>
    </message>
    <message>
        <source>%1 is not there.</source>
        <translation>%1 no existe.</translation>
    </message>
    <message>
        <source>Open Folder</source>
        <translation>Abrir carpeta</translation>
    </message>
    <message>
        <source>“%1” may be a program.</source>
        <translation>«%1» puede ser un programa.</translation>
    </message>
    <message>
        <source>Opening it could run it, with access to all your files. Go on only if you trust whoever made it.</source>
        <translation>Abrirlo podría ejecutarlo, con acceso a todos tus archivos. Continúa solo si confías en quien lo hizo.</translation>
    </message>
    <message>
        <source>Open a File</source>
        <translation>Abrir un archivo</translation>
    </message>
    <message>
        <source>Open Anyway</source>
        <translation>Abrir de todos modos</translation>
    </message>
    <message>
        <source>No program was found to open %1.</source>
        <translation>No se encontró ningún programa para abrir %1.</translation>
    </message>
    <message>
        <source>Copy Path</source>
        <translation>Copiar ruta</translation>
    </message>
</context>
<context>
    <name>spate::gui::FilesTab</name>
    <message>
        <source>Files</source>
        <translation>Archivos</translation>
    </message>
    <message>
        <source>Changes to the choice of files</source>
        <translation>Cambios en la selección de archivos</translation>
    </message>
    <message>
        <source>Apply</source>
        <translation>Aplicar</translation>
    </message>
    <message>
        <source>What is wrong with the priority</source>
        <translation>Qué falla en la prioridad</translation>
    </message>
    <message>
        <source>Revert</source>
        <translation>Revertir</translation>
    </message>
    <message>
        <source>&amp;Open</source>
        <translation>&amp;Abrir</translation>
    </message>
    <message>
        <source>&amp;High Priority</source>
        <translation>&amp;Prioridad alta</translation>
    </message>
    <message>
        <source>&amp;Normal Priority</source>
        <translation>Prioridad &amp;normal</translation>
    </message>
    <message>
        <source>&amp;Low Priority</source>
        <translation>Prioridad &amp;baja</translation>
    </message>
    <message>
        <source>The files are not known yet.</source>
        <translation>Aún no se conocen los archivos.</translation>
    </message>
    <message>
        <source>The files appear once the share is running.</source>
        <translation>Los archivos aparecerán cuando el recurso esté en marcha.</translation>
    </message>
    <message>
        <source>Fetch %1? Files that have been fetched stay.</source>
        <translation>¿Descargar %1? Los archivos ya descargados se conservan.</translation>
    </message>
    <message>
        <source>Tick at least one file, or else pause or remove the share.</source>
        <translation>Marca al menos un archivo, o bien pausa o quita el recurso.</translation>
    </message>
</context>
<context>
    <name>spate::gui::Intake</name>
    <message>
        <source>&amp;Share a Path…</source>
        <translation>Compartir &amp;una ruta…</translation>
    </message>
    <message>
        <source>Share a Path</source>
        <translation>Compartir una ruta</translation>
    </message>
    <message>
        <source>The whole &amp;path of a file or folder on %1:</source>
        <translation>&amp;La ruta completa de un archivo o carpeta en %1:</translation>
    </message>
    <message>
        <source>&amp;Share Files…</source>
        <translation>Co&amp;mpartir archivos…</translation>
    </message>
    <message>
        <source>Share Files</source>
        <translation>Compartir archivos</translation>
    </message>
    <message>
        <source>Share &amp;Folder…</source>
        <translation>C&amp;ompartir carpeta…</translation>
    </message>
    <message>
        <source>Share a Folder</source>
        <translation>Compartir una carpeta</translation>
    </message>
    <message>
        <source>Share with &amp;Options…</source>
        <translation>Compa&amp;rtir con opciones…</translation>
    </message>
    <message>
        <source>Share &amp;Text…</source>
        <translation>Compartir &amp;texto…</translation>
    </message>
    <message>
        <source>Send with a Co&amp;de…</source>
        <translation>&amp;Enviar con código…</translation>
    </message>
    <message>
        <source>&amp;Nearby…</source>
        <translation>&amp;Cercanos…</translation>
    </message>
    <message>
        <source>Open &amp;Link…</source>
        <translation>&amp;Abrir enlace…</translation>
    </message>
    <message>
        <source>&amp;Paste</source>
        <translation>&amp;Pegar</translation>
    </message>
    <message>
        <source>The daemon is on another host, and cannot read the files on this one.</source>
        <translation>El servicio está en otro equipo y no puede leer los archivos de este.</translation>
    </message>
    <message>
        <source>Pu&amp;blish…</source>
        <translation>Pu&amp;blicar…</translation>
    </message>
</context>
<context>
    <name>spate::gui::MainWindow</name>
    <message>
        <source>S&amp;ettings…</source>
        <translation>A&amp;justes…</translation>
    </message>
    <message>
        <source>&amp;Network…</source>
        <translation>&amp;Red…</translation>
    </message>
    <message>
        <source>&amp;Quit</source>
        <translation>&amp;Salir</translation>
    </message>
    <message>
        <source>Resum&amp;e All</source>
        <translation>Reanudar &amp;todo</translation>
    </message>
    <message>
        <source>Pau&amp;se All</source>
        <translation>&amp;Pausar todo</translation>
    </message>
    <message>
        <source>&amp;File</source>
        <translation>Ar&amp;chivo</translation>
    </message>
    <message>
        <source>&amp;Close Window</source>
        <translation>Cerrar ve&amp;ntana</translation>
    </message>
    <message>
        <source>&amp;Share</source>
        <translation>R&amp;ecurso</translation>
    </message>
    <message>
        <source>&amp;View</source>
        <translation>&amp;Ver</translation>
    </message>
    <message>
        <source>&amp;Help</source>
        <translation>&amp;Ayuda</translation>
    </message>
    <message>
        <source>&amp;About Spate</source>
        <translation>Acerca &amp;de Spate</translation>
    </message>
    <message>
        <source>Show &amp;Window</source>
        <translation>M&amp;ostrar ventana</translation>
    </message>
    <message>
        <source>Toolbar</source>
        <translation>Barra de herramientas</translation>
    </message>
    <message>
        <source>Files from a nearby device</source>
        <translation>Archivos de un dispositivo cercano</translation>
    </message>
    <message>
        <source>“%1” wants to send you files</source>
        <translation>«%1» quiere enviarte archivos</translation>
    </message>
    <message>
        <source>Copied</source>
        <translation>Copiado</translation>
    </message>
    <message>
        <source>&amp;Search</source>
        <translation>&amp;Buscar</translation>
    </message>
    <message>
        <source>&amp;Messages…</source>
        <translation>&amp;Mensajes…</translation>
    </message>
    <message>
        <source>Spate %1</source>
        <translation>Spate %1</translation>
    </message>
    <message>
        <source>Moves files from whoever has them to whoever wants them, from many peers at once, with fountain codes. Free software under the MIT licence. Built with Qt %1.</source>
        <translation>Lleva archivos de quien los tiene a quien los quiere, desde muchos pares a la vez, con códigos fuente (fountain). Software libre con licencia MIT. Hecho con Qt %1.</translation>
    </message>
    <message>
        <source>The German, Spanish and Chinese translations were made by a language model, and no person has checked them.</source>
        <translation>Las traducciones al alemán, español y chino las hizo un modelo de lenguaje, y ninguna persona las ha revisado.</translation>
    </message>
    <message>
        <source>About Spate</source>
        <translation>Acerca de Spate</translation>
    </message>
    <message>
        <source>Spate is still running</source>
        <translation>Spate sigue en marcha</translation>
    </message>
    <message>
        <source>Transfers go on. To quit, use its icon in the tray.</source>
        <translation>Las transferencias continúan. Para salir, usa su icono en la bandeja.</translation>
    </message>
</context>
<context>
    <name>spate::gui::NearbyDialog</name>
    <message>
        <source>Be &amp;visible nearby, as</source>
        <translation>&amp;Ser visible cerca, como</translation>
    </message>
    <message>
        <source>Why no devices can be found</source>
        <translation>Por qué no se encuentran dispositivos</translation>
    </message>
    <message>
        <source>How the offer is going</source>
        <translation>Cómo va la oferta</translation>
    </message>
    <message>
        <source>Nearby Devices</source>
        <translation>Dispositivos cercanos</translation>
    </message>
    <message>
        <source>Name of this device</source>
        <translation>Nombre de este dispositivo</translation>
    </message>
    <message>
        <source>Settings…</source>
        <translation>Ajustes…</translation>
    </message>
    <message>
        <source>Send a &amp;Path…</source>
        <translation>&amp;Enviar una ruta…</translation>
    </message>
    <message>
        <source>Send a F&amp;older…</source>
        <translation>Enviar &amp;una carpeta…</translation>
    </message>
    <message>
        <source>Send &amp;Files…</source>
        <translation>Enviar &amp;archivos…</translation>
    </message>
    <message>
        <source>Close</source>
        <translation>Cerrar</translation>
    </message>
    <message>
        <source>Others on this network then see that name, and can offer you files. Nothing is fetched until you accept.</source>
        <translation>Otros en esta red verán ese nombre y podrán ofrecerte archivos. No se descarga nada hasta que aceptes.</translation>
    </message>
    <message>
        <source>Choose a device to send to</source>
        <translation>Elige un dispositivo de destino</translation>
    </message>
    <message>
        <source>Drop files on a device, or choose one</source>
        <translation>Suelta archivos sobre un dispositivo o elige uno</translation>
    </message>
    <message>
        <source>Send to %1</source>
        <translation>Enviar a %1</translation>
    </message>
    <message>
        <source>Looking on the local network is turned off, so no device can be seen, nor see this one.</source>
        <translation>La búsqueda en la red local está desactivada, así que no se ve ningún dispositivo ni pueden ver este.</translation>
    </message>
</context>
<context>
    <name>spate::gui::PublishOptions</name>
    <message>
        <source>The link follows &amp;changes</source>
        <translation>El enlace sigue los cam&amp;bios</translation>
    </message>
    <message>
        <source>Publish them a&amp;utomatically</source>
        <translation>P&amp;ublicarlos automáticamente</translation>
    </message>
    <message>
        <source>Go on with a link that was published on another computer.</source>
        <translation>Continuar con un enlace que se publicó en otro equipo.</translation>
    </message>
    <message>
        <source>Import a Key</source>
        <translation>Importar una clave</translation>
    </message>
    <message>
        <source>Import a &amp;Key…</source>
        <translation>&amp;Importar una clave…</translation>
    </message>
    <message>
        <source>Use No &amp;Key</source>
        <translation>Qu&amp;itar la clave</translation>
    </message>
    <message>
        <source>Only a link to one file or folder can follow changes.</source>
        <translation>Solo un enlace a un único archivo o carpeta puede seguir los cambios.</translation>
    </message>
    <message>
        <source>These files become the newest version of the link whose key is “%1”.</source>
        <translation>Estos archivos pasan a ser la versión más reciente del enlace cuya clave es «%1».</translation>
    </message>
</context>
<context>
    <name>spate::gui::RpcClient</name>
    <message>
        <source>The connection was closed.</source>
        <translation>Se cerró la conexión.</translation>
    </message>
    <message>
        <source>What answers on the socket is not a Spate daemon.</source>
        <translation>Lo que responde en el socket no es un servicio de Spate.</translation>
    </message>
    <message>
        <source>The daemon sent a message that is too long.</source>
        <translation>El servicio envió un mensaje demasiado largo.</translation>
    </message>
    <message>
        <source>There is no connection to the daemon.</source>
        <translation>No hay conexión con el servicio.</translation>
    </message>
</context>
<context>
    <name>spate::gui::ScheduleRow</name>
    <message>
        <source>Scheduled download limit</source>
        <translation>Límite de descarga del horario</translation>
    </message>
    <message>
        <source>As usual</source>
        <translation>Como siempre</translation>
    </message>
    <message>
        <source>Scheduled upload limit</source>
        <translation>Límite de subida del horario</translation>
    </message>
    <message>
        <source>Yield to other traffic</source>
        <translation>Ceder ante otro tráfico</translation>
    </message>
    <message>
        <source>From</source>
        <translation>Desde</translation>
    </message>
    <message>
        <source>Until</source>
        <translation>Hasta</translation>
    </message>
    <message>
        <source>Remove this time</source>
        <translation>Quitar este horario</translation>
    </message>
    <message>
        <source>Download:</source>
        <translation>Descarga:</translation>
    </message>
    <message>
        <source>Upload:</source>
        <translation>Subida:</translation>
    </message>
    <message>
        <source>Choose at least one day for each time in the schedule.</source>
        <translation>Elige al menos un día para cada horario.</translation>
    </message>
    <message>
        <source>Give at least one limit for each time in the schedule.</source>
        <translation>Indica al menos un límite para cada horario.</translation>
    </message>
</context>
<context>
    <name>spate::gui::ShareActions</name>
    <message>
        <source>&amp;Pause</source>
        <translation>&amp;Pausar</translation>
    </message>
    <message>
        <source>&amp;Resume</source>
        <translation>R&amp;eanudar</translation>
    </message>
    <message>
        <source>Re&amp;move…</source>
        <translation>&amp;Quitar…</translation>
    </message>
    <message>
        <source>Show &amp;Link…</source>
        <translation>Mo&amp;strar enlace…</translation>
    </message>
    <message>
        <source>Open &amp;Folder</source>
        <translation>Abrir &amp;carpeta</translation>
    </message>
    <message>
        <source>&amp;Copy Link</source>
        <translation>C&amp;opiar enlace</translation>
    </message>
    <message>
        <source>Show a Co&amp;de…</source>
        <translation>Mostrar un cód&amp;igo…</translation>
    </message>
    <message>
        <source>&amp;Open</source>
        <translation>&amp;Abrir</translation>
    </message>
    <message>
        <source>Mo&amp;ve Files…</source>
        <translation>Mo&amp;ver archivos…</translation>
    </message>
    <message>
        <source>Loca&amp;te Files…</source>
        <translation>Locali&amp;zar archivos…</translation>
    </message>
    <message>
        <source>C&amp;heck Again</source>
        <translation>Volver a compro&amp;bar</translation>
    </message>
    <message>
        <source>Share A&amp;gain</source>
        <translation>&amp;Volver a compartir</translation>
    </message>
    <message>
        <source>L&amp;imits…</source>
        <translation>Lí&amp;mites…</translation>
    </message>
    <message>
        <source>&amp;Add a Peer…</source>
        <translation>Añadir &amp;un par…</translation>
    </message>
    <message>
        <source>Resi&amp;ze Mirror…</source>
        <translation>Redimensionar espe&amp;jo…</translation>
    </message>
    <message>
        <source>&amp;First</source>
        <translation>P&amp;rimero</translation>
    </message>
    <message>
        <source>&amp;Earlier</source>
        <translation>A&amp;ntes</translation>
    </message>
    <message>
        <source>&amp;Later</source>
        <translation>&amp;Después</translation>
    </message>
    <message>
        <source>La&amp;st</source>
        <translation>Ú&amp;ltimo</translation>
    </message>
    <message>
        <source>Place in the &amp;Queue</source>
        <translation>Pues&amp;to en la cola</translation>
    </message>
    <message>
        <source>Publish &amp;New Version</source>
        <translation>Publicar versión &amp;nueva</translation>
    </message>
    <message>
        <source>Publish A&amp;utomatically</source>
        <translation>Pub&amp;licar automáticamente</translation>
    </message>
    <message>
        <source>Export the &amp;Key…</source>
        <translation>E&amp;xportar la clave…</translation>
    </message>
    <message>
        <source>Follow &amp;Updates</source>
        <translation>Seguir &amp;las actualizaciones</translation>
    </message>
</context>
<context>
    <name>spate::gui::ShareCommands</name>
    <message>
        <source>Resize Mirror</source>
        <translation>Redimensionar espejo</translation>
    </message>
    <message>
        <source>The &amp;percentage of each block to keep:</source>
        <translation>&amp;El porcentaje de cada bloque que guardar:</translation>
    </message>
    <message>
        <source>Choose a Folder for “%1”</source>
        <translation>Elige una carpeta para «%1»</translation>
    </message>
    <message>
        <source>Where Is “%1” Now?</source>
        <translation>¿Dónde está ahora «%1»?</translation>
    </message>
    <message>
        <source>Fetch “%1” again?</source>
        <translation>¿Volver a descargar «%1»?</translation>
    </message>
    <message>
        <source>Missing files are fetched. Files that you have edited are replaced, and the edits are lost.</source>
        <translation>Se descargan los archivos que faltan. Los que hayas editado se reemplazan y los cambios se pierden.</translation>
    </message>
    <message>
        <source>Fetch Again</source>
        <translation>Volver a descargar</translation>
    </message>
    <message>
        <source>Choose Again…</source>
        <translation>Elegir de nuevo…</translation>
    </message>
    <message>
        <source>Discard Edits</source>
        <translation>Descartar cambios</translation>
    </message>
    <message>
        <source>Discard your edits to “%1”?</source>
        <translation>¿Descartar tus cambios en «%1»?</translation>
    </message>
    <message>
        <source>The files that you have edited are replaced with the publisher&apos;s, so first copy any that you want to keep. Files that the publisher does not have stay.</source>
        <translation>Los archivos que has modificado se sustituyen por los publicados, así que copia antes los que quieras conservar. Los que no forman parte de la publicación se quedan.</translation>
    </message>
    <message>
        <source>Try Again</source>
        <translation>Reintentar</translation>
    </message>
    <message>
        <source>Nothing in “%1” has changed, so there is no new version.</source>
        <translation>Nada ha cambiado en «%1», así que no hay versión nueva.</translation>
    </message>
    <message>
        <source>The key is in %1. Whoever has it can publish under this link, so keep it secret.</source>
        <translation>La clave está en %1. Quien la tenga puede publicar con este enlace, así que mantenla en secreto.</translation>
    </message>
    <message>
        <source>Export the Key of “%1”</source>
        <translation>Exportar la clave de «%1»</translation>
    </message>
</context>
<context>
    <name>spate::gui::ShareDialog</name>
    <message>
        <source>Make a link for &amp;each</source>
        <translation>Un enlace &amp;para cada uno</translation>
    </message>
    <message>
        <source>Share what symbolic &amp;links point to</source>
        <translation>C&amp;ompartir el destino de los enlaces simbólicos</translation>
    </message>
    <message>
        <source>&amp;Private: the same files get a new link each time</source>
        <translation>Privado: los &amp;mismos archivos tienen un enlace nuevo cada vez</translation>
    </message>
    <message>
        <source>Stop when &amp;one receiver has everything</source>
        <translation>Parar cuando un receptor lo &amp;tenga todo</translation>
    </message>
    <message>
        <source>&amp;Make a Code</source>
        <translation>Crear &amp;un código</translation>
    </message>
    <message>
        <source>&amp;Share</source>
        <translation>&amp;Compartir</translation>
    </message>
    <message>
        <source>Send with a Code</source>
        <translation>Enviar con código</translation>
    </message>
    <message>
        <source>Share</source>
        <translation>Compartir</translation>
    </message>
    <message>
        <source>Files and folders to share</source>
        <translation>Archivos y carpetas que compartir</translation>
    </message>
    <message>
        <source>Leave out</source>
        <translation>Excluir</translation>
    </message>
    <message>
        <source>Such as *.tmp, node_modules</source>
        <translation>Como *.tmp, node_modules</translation>
    </message>
    <message>
        <source>A web address that has the same files</source>
        <translation>Una dirección web con los mismos archivos</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>Nombre</translation>
    </message>
    <message>
        <source>Name:</source>
        <translation>Nombre:</translation>
    </message>
    <message>
        <source>Lea&amp;ve out:</source>
        <translation>&amp;Excluir:</translation>
    </message>
    <message>
        <source>&amp;Web seed:</source>
        <translation>Semilla &amp;web:</translation>
    </message>
    <message>
        <source>Add &amp;Files…</source>
        <translation>&amp;Añadir archivos…</translation>
    </message>
    <message>
        <source>Add Files</source>
        <translation>Añadir archivos</translation>
    </message>
    <message>
        <source>&amp;Add a Folder…</source>
        <translation>Aña&amp;dir una carpeta…</translation>
    </message>
    <message>
        <source>&amp;Add a Path…</source>
        <translation>Añadir una &amp;ruta…</translation>
    </message>
    <message>
        <source>Add to the Share</source>
        <translation>Añadir al recurso</translation>
    </message>
    <message>
        <source>&amp;Take Out</source>
        <translation>&amp;Sacar</translation>
    </message>
    <message>
        <source>Leave out the files listed in .&amp;gitignore</source>
        <translation>Excluir &amp;lo que indiquen los .gitignore</translation>
    </message>
</context>
<context>
    <name>spate::gui::ShareList</name>
    <message>
        <source>Shares</source>
        <translation>Recursos</translation>
    </message>
    <message>
        <source>No share matches.</source>
        <translation>Ningún recurso coincide.</translation>
    </message>
    <message>
        <source>Search the shares</source>
        <translation>Buscar en los recursos</translation>
    </message>
    <message>
        <source>Search</source>
        <translation>Buscar</translation>
    </message>
    <message>
        <source>All (%L1)</source>
        <translation>Todos (%L1)</translation>
    </message>
    <message>
        <source>Fetching (%L1)</source>
        <translation>Descargando (%L1)</translation>
    </message>
    <message>
        <source>Seeding (%L1)</source>
        <translation>Sirviendo (%L1)</translation>
    </message>
    <message>
        <source>Paused (%L1)</source>
        <translation>En pausa (%L1)</translation>
    </message>
    <message>
        <source>Needs attention (%L1)</source>
        <translation>Requieren atención (%L1)</translation>
    </message>
</context>
<context>
    <name>spate::gui::ShareModel</name>
    <message>
        <source>Name</source>
        <translation>Nombre</translation>
    </message>
    <message>
        <source>Size</source>
        <translation>Tamaño</translation>
    </message>
    <message>
        <source>Progress</source>
        <translation>Progreso</translation>
    </message>
    <message>
        <source>Status</source>
        <translation>Estado</translation>
    </message>
    <message>
        <source>Down</source>
        <translation>Bajada</translation>
    </message>
    <message>
        <source>Up</source>
        <translation>Subida</translation>
    </message>
    <message>
        <source>Time left</source>
        <translation>Restante</translation>
    </message>
    <message>
        <source>Peers</source>
        <translation>Pares</translation>
    </message>
    <message>
        <source>Health</source>
        <translation>Salud</translation>
    </message>
    <message>
        <source>Ratio</source>
        <translation>Proporción</translation>
    </message>
    <message>
        <source>Added</source>
        <translation>Añadido</translation>
    </message>
    <message>
        <source>How many copies are online, counted by the rarest block</source>
        <translation>Cuántas copias hay en línea, según el bloque más escaso</translation>
    </message>
</context>
<context>
    <name>spate::gui::ShareRemover</name>
    <message>
        <source>Remove “%1”?</source>
        <translation>¿Quitar «%1»?</translation>
    </message>
    <message numerus="yes">
        <source>Remove %Ln shares?</source>
        <translation>
            <numerusform>¿Quitar %Ln recurso?</numerusform>
            <numerusform>¿Quitar %Ln recursos?</numerusform>
        </translation>
    </message>
    <message>
        <source>Spate stops fetching and serving. The files stay, unless you tick the box. Even then, files that you had before or have changed stay. Unfinished files and mirrors are deleted for good.</source>
        <translation>Spate deja de descargar y de servir. Los archivos se conservan, salvo que marques la casilla. Aun así, se conservan los que ya tenías o has cambiado. Los archivos incompletos y los espejos se eliminan para siempre.</translation>
    </message>
    <message>
        <source>Spate stops serving. The files stay.</source>
        <translation>Spate deja de servir. Los archivos se conservan.</translation>
    </message>
    <message>
        <source>Remove</source>
        <translation>Quitar</translation>
    </message>
    <message>
        <source>&amp;Delete the files that were fetched, for good</source>
        <translation>Eliminar &amp;para siempre los archivos descargados</translation>
    </message>
    <message>
        <source>Move the files that were fetched to the &amp;trash</source>
        <translation>&amp;Mover a la papelera los archivos descargados</translation>
    </message>
    <message>
        <source>&amp;Remove</source>
        <translation>&amp;Quitar</translation>
    </message>
    <message>
        <source>“%1” is removed. Spate kept what it did not fetch, or what has changed since: %2</source>
        <translation>Se ha quitado «%1». Spate conservó lo que no descargó o lo que ha cambiado desde entonces: %2</translation>
    </message>
    <message>
        <source>The unfinished files of “%1” take %2 in the hidden folder %3. Fetching it again resumes, and the command “spate clean” deletes them.</source>
        <translation>Los archivos incompletos de «%1» ocupan %2 en la carpeta oculta %3. Descargarlo de nuevo lo reanuda, y la orden «spate clean» los elimina.</translation>
    </message>
    <message>
        <source>Delete the files of “%1” for good?</source>
        <translation>¿Eliminar para siempre los archivos de «%1»?</translation>
    </message>
    <message>
        <source>These could not be moved to the trash, perhaps because their drive has none: %1</source>
        <translation>No se pudieron mover a la papelera, quizá porque su unidad no tiene: %1</translation>
    </message>
    <message>
        <source>&amp;Delete for Good</source>
        <translation>&amp;Eliminar para siempre</translation>
    </message>
    <message>
        <source>&amp;Keep Them</source>
        <translation>&amp;Conservarlos</translation>
    </message>
    <message>
        <source>Spate kept what has just changed, or could not be deleted: %1</source>
        <translation>Spate conservó lo que acaba de cambiar o no se pudo eliminar: %1</translation>
    </message>
</context>
<context>
    <name>spate::gui::Sharer</name>
    <message>
        <source>“%1” has accepted.</source>
        <translation>«%1» ha aceptado.</translation>
    </message>
    <message>
        <source>“%1” has declined.</source>
        <translation>«%1» lo ha rechazado.</translation>
    </message>
    <message>
        <source>Not shared. %1</source>
        <translation>No se ha compartido. %1</translation>
    </message>
    <message>
        <source>Change…</source>
        <translation>Cambiar…</translation>
    </message>
    <message>
        <source>Reading the files for “%1”…</source>
        <translation>Leyendo los archivos para «%1»…</translation>
    </message>
    <message>
        <source>Waiting for “%1” to accept.</source>
        <translation>Esperando a que «%1» acepte.</translation>
    </message>
    <message>
        <source>Not sent to “%1”. %2</source>
        <translation>No se ha enviado a «%1». %2</translation>
    </message>
    <message>
        <source>Try Again</source>
        <translation>Reintentar</translation>
    </message>
</context>
<context>
    <name>spate::gui::SourceLegend</name>
    <message>
        <source>Sources</source>
        <translation>Fuentes</translation>
    </message>
    <message>
        <source>Already here</source>
        <translation>Ya estaba aquí</translation>
    </message>
    <message>
        <source>An earlier source</source>
        <translation>Una fuente anterior</translation>
    </message>
    <message numerus="yes">
        <source>%Ln other sources</source>
        <translation>
            <numerusform>%Ln fuente más</numerusform>
            <numerusform>%Ln fuentes más</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>spate::gui::TileLegend</name>
    <message>
        <source>Key to the block map</source>
        <translation>Leyenda del mapa de bloques</translation>
    </message>
    <message>
        <source>A share is cut into blocks. All sources can fill one block at once, and it is checked as soon as enough has arrived.</source>
        <translation>Un recurso se divide en bloques. Todas las fuentes pueden llenar un bloque a la vez, y se comprueba en cuanto ha llegado suficiente.</translation>
    </message>
    <message>
        <source>Missing</source>
        <translation>Falta</translation>
    </message>
    <message>
        <source>Arriving</source>
        <translation>Llegando</translation>
    </message>
    <message>
        <source>Verified</source>
        <translation>Verificado</translation>
    </message>
    <message>
        <source>Not wanted</source>
        <translation>No deseado</translation>
    </message>
</context>
<context>
    <name>spate::gui::Tray</name>
    <message>
        <source>Spate: down %1, up %2</source>
        <translation>Spate: bajada %1, subida %2</translation>
    </message>
    <message>
        <source>Spate: not connected</source>
        <translation>Spate: sin conexión</translation>
    </message>
    <message>
        <source>Open</source>
        <translation>Abrir</translation>
    </message>
</context>
</TS>
