<?xml version="1.0" encoding="UTF-8"?>
<!-- The translations in this file were made by a language model. -->
<component type="desktop-application">
  <id>org.spate.Spate</id>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>MIT</project_license>
  <name>Spate</name>
  <developer_name>The Spate project</developer_name>
  <summary>Share and fetch files, from many peers at once</summary>
  <summary xml:lang="de">Dateien teilen und von vielen Teilnehmern zugleich laden</summary>
  <summary xml:lang="es">Comparte y descarga archivos, de muchos pares a la vez</summary>
  <summary xml:lang="zh-CN">分享文件，并同时从多个节点下载</summary>
  <description>
    <p>
      Spate sends files and folders straight from one computer to another, with no account and no server. Drop
      files on the window, and pass on the link or a code of four words, or send them to a nearby device.
    </p>
    <p xml:lang="de">
      Spate sendet Dateien und Ordner direkt von Computer zu Computer, ohne Konto und ohne Server. Ziehen Sie
      Dateien in das Fenster und geben Sie den Link oder einen Code aus vier Wörtern weiter, oder senden Sie sie
      an ein Gerät in der Nähe.
    </p>
    <p xml:lang="es">
      Spate envía archivos y carpetas directamente de un equipo a otro, sin cuenta y sin servidor. Suelta los
      archivos en la ventana y pasa el enlace o un código de cuatro palabras, o envíalos a un dispositivo cercano.
    </p>
    <p xml:lang="zh-CN">Spate 在电脑之间直接传送文件和文件夹，无需账号和服务器。把文件拖到窗口里，再把链接或四个单词的短码告诉对方，也可以发送到附近的设备。</p>
  </description>
  <launchable type="desktop-id">spate-gui.desktop</launchable>
  <provides>
    <binary>spate-gui</binary>
    <mediatype>x-scheme-handler/spate</mediatype>
  </provides>
  <requires>
    <display_length compare="ge">600</display_length>
  </requires>
  <supports>
    <control>keyboard</control>
    <control>pointing</control>
  </supports>
  <content_rating type="oars-1.1"/>
</component>
