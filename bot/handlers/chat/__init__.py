"""What the handlers of chats share: who is speaking, their files, and showing and storing a screen."""
