textures/rooms/wall
{
  {
    map $whiteimage
    rgbGen const ( 0 1 0 )
  }
}
